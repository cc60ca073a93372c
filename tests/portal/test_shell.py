import pytest


def test_healthz_answers_when_database_and_queue_do(db, client):
    response = client.get("/healthz")
    assert (response.status_code, response.json()) == (200, {"database": "ok", "queue": "ok"})


@pytest.mark.parametrize(("asked", "given"), [("en-GB,en", "en"), ("es-CO", "es"), ("fr", "es"), ("", "es")])
def test_the_browser_chooses_the_language_and_spanish_is_the_default(db, client, settings, asked, given):
    settings.LANGUAGE_CODE = "es"
    assert client.get("/accounts/login/", headers={"Accept-Language": asked})["Content-Language"] == given


def test_every_page_has_a_content_security_policy_and_a_request_id(cast, client_of):
    response = client_of(cast.owner).get("/")
    assert "default-src 'self'" in response["Content-Security-Policy"]
    assert "unsafe" not in response["Content-Security-Policy"]
    assert len(response["X-Request-ID"]) == 12


@pytest.mark.parametrize("address", ["/work/?state=%00", "/api/v1/jobs/?state=%00"])
def test_a_null_byte_in_an_address_is_refused(cast, client_of, address):
    assert client_of(cast.operator).get(address).status_code == 400


def test_a_huge_request_is_refused_before_it_is_read(cast, client_of):
    response = client_of(cast.owner).post("/api/v1/notices/1/read/", CONTENT_LENGTH=str(10**9))
    assert (response.status_code, "too large" in response.json()["detail"]) == (413, True)


def test_an_unknown_api_address_answers_in_the_apis_own_shape(db, client):
    assert set(client.get("/api/v1/nothing/").json()) == {"detail", "errors"}


def test_the_api_limits_each_users_rate(cast, client_of, monkeypatch):
    monkeypatch.setattr("rest_framework.throttling.SimpleRateThrottle.THROTTLE_RATES", {"user": "2/minute"})
    owner = client_of(cast.owner)
    answers = [owner.get("/api/v1/notices/") for _ in range(3)]
    assert [answer.status_code for answer in answers] == [200, 200, 429]
    assert answers[-1]["Retry-After"] == "60"
    assert client_of(cast.colleague).get("/api/v1/notices/").status_code == 200
