from django import forms
from django.db.models import BigIntegerField
from django.utils.translation import gettext_lazy as _

from market.web.forms import MonthField

VERSION_PATTERN = r"^TX(R|F|[1-9][0-9]{0,4})$"


class VersionForm(forms.Form):
    version = forms.RegexField(VERSION_PATTERN, required=False)
    since = forms.RegexField(VERSION_PATTERN, required=False)
    draft = forms.IntegerField(min_value=1, max_value=BigIntegerField.MAX_BIGINT, required=False)


class AllAgentsForm(forms.Form):
    month = MonthField(label=_("Month"))
