from django.urls import path

from settlement.claims import api, views

app_name = "claims"

urlpatterns = [
    path("", views.claim_list, name="list"),
    path("new/", views.new_claim, name="new"),
    path("<slug:number>/", views.claim_detail, name="claim"),
    path("<slug:number>/withdraw/", views.withdraw, name="withdraw"),
    path("<slug:number>/attachments/<int:pk>/", views.attachment, name="attachment"),
]

api_urlpatterns = [
    path("claims/", api.Claims.as_view(), name="claims"),
    path("claims/<slug:number>/", api.ClaimDetail.as_view(), name="claim"),
    path("claims/<slug:number>/messages/", api.ClaimMessages.as_view(), name="claim-messages"),
    path("claims/<slug:number>/answer/", api.ClaimAnswer.as_view(), name="claim-answer"),
    path("claims/<slug:number>/withdraw/", api.ClaimWithdrawal.as_view(), name="claim-withdraw"),
    path("claims/<slug:number>/attachments/<int:pk>/", api.ClaimAttachment.as_view(), name="claim-attachment"),
]
