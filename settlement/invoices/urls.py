from django.urls import path

from settlement.invoices import api, views

app_name = "invoices"

urlpatterns = [
    path("", views.document_list, name="list"),
    path("months/<month:month>/", views.month_balance, name="month"),
    path("<slug:number>/", views.document_detail, name="document"),
    path("<slug:number>/pdf/", views.document_pdf, name="pdf"),
    path("<slug:number>/csv/", views.document_csv, name="csv"),
]

api_urlpatterns = [
    path("invoices/", api.Invoices.as_view(), name="invoices"),
    path("invoices/<slug:number>/", api.Invoice.as_view(), name="invoice"),
    path("invoices/<slug:number>/pdf/", api.InvoicePdf.as_view(), name="invoice-pdf"),
    path("invoices/<slug:number>/csv/", api.InvoiceCsv.as_view(), name="invoice-csv"),
    path("invoice-balances/<month:month>/", api.InvoiceBalance.as_view(), name="invoice-balance"),
]
