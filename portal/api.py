"""Notices and background work, by API; and the API's own description."""

from functools import cache
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import path
from django.utils import translation
from django.views.decorators.http import require_safe
from drf_spectacular.generators import SchemaGenerator
from drf_spectacular.renderers import OpenApiYamlRenderer
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.response import Response

from market import jobs, notices
from market.api.fields import WordsField
from market.api.views import Api, DetailApi, ListApi
from market.models import Job, Notice
from market.roles import EVERYONE, OPERATORS, OVERSEERS
from portal.filters import JobFilter, NoticeFilter


class NoticeSerializer(serializers.ModelSerializer):
    message = WordsField(source="text")
    created_at = serializers.DateTimeField(source="at")

    class Meta:
        model = Notice
        fields = ["id", "created_at", "message", "url", "read_at"]


class JobSerializer(serializers.ModelSerializer):
    title = WordsField()
    attempts = serializers.IntegerField()
    error = WordsField(allow_null=True)

    class Meta:
        model = Job
        fields = ["id", "kind", "title", "state", "attempts", "error", "created_at", "started_at", "finished_at"]


class Notices(ListApi):
    """Your notices, newest first."""

    read_roles, model, serializer_class, filterset_class = EVERYONE, Notice, NoticeSerializer, NoticeFilter


class NoticeRead(Api):
    """Mark a notice as read."""

    write_roles, model, serializer_class = EVERYONE, Notice, NoticeSerializer

    @extend_schema(request=None)
    def post(self, request: Any, pk: int) -> Response:
        notices.mark_read(self.user, now=self.now, notice_id=self.get_object().pk)
        return Response(NoticeSerializer(self.get_object()).data)


class NoticesRead(Api):
    """Mark all your notices as read."""

    write_roles = EVERYONE

    @extend_schema(operation_id="notices_read_all", request=None, responses={204: None})
    def post(self, request: Any) -> Response:
        notices.mark_read(self.user, now=self.now)
        return Response(status=204)


class Jobs(ListApi):
    """Background work, newest first."""

    read_roles, model, serializer_class, filterset_class = OVERSEERS, Job, JobSerializer, JobFilter


class JobDetail(DetailApi):
    """One piece of background work."""

    read_roles, model, serializer_class = OVERSEERS, Job, JobSerializer


class JobRetry(Api):
    """Queue failed or stuck work again."""

    write_roles, model, serializer_class = OPERATORS, Job, JobSerializer

    @extend_schema(request=None)
    def post(self, request: Any, pk: int) -> Response:
        jobs.retry(self.get_object(), by=self.user, now=self.now)
        return Response(JobSerializer(self.get_object()).data)


@require_safe
def front_door(request: HttpRequest) -> HttpResponse:
    return redirect("api-docs")


@require_safe
def schema(request: HttpRequest) -> HttpResponse:
    return HttpResponse(_drawn_schema(), "application/yaml")


@cache
def _drawn_schema() -> bytes:
    """Drawing it takes about a second, and anyone may ask for it."""
    with translation.override("en"):
        return OpenApiYamlRenderer().render(SchemaGenerator().get_schema(public=True))


urlpatterns = [
    path("notices/", Notices.as_view(), name="notices"),
    path("notices/read/", NoticesRead.as_view(), name="notices-read"),
    path("notices/<int:pk>/read/", NoticeRead.as_view(), name="notice-read"),
    path("jobs/", Jobs.as_view(), name="jobs"),
    path("jobs/<int:pk>/", JobDetail.as_view(), name="job"),
    path("jobs/<int:pk>/retry/", JobRetry.as_view(), name="job-retry"),
]
