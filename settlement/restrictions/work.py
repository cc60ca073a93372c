from datetime import date, datetime

from market import jobs
from market.core.parameters import DatedValue, Parameters
from market.files.archives import unpack
from market.models import Job
from settlement.restrictions.core.outcome import run_study
from settlement.restrictions.files.folder import read_study
from settlement.restrictions.models import Study, StudyResult, StudyRows


@jobs.handler("study_restrictions")
def study_restrictions(job: Job, now: datetime) -> jobs.Save:
    study = Study.objects.get(job=job)
    entered = (DatedValue(key, date.fromisoformat(since), *rest) for key, since, *rest in study.standards)
    inputs = read_study(unpack(study.inputs.read()), Parameters(entered))
    outcome = run_study(inputs.network, inputs.days)

    def save() -> None:
        warnings = [warning.to_json() for warning in inputs.warnings + outcome.warnings]
        StudyResult.objects.create(study=study, summary=outcome.summary, stored_warnings=warnings)
        rows = [
            StudyRows(study=study, report=report, date=day, rows=rows)
            for (report, day), rows in outcome.reports.items()
        ]
        StudyRows.objects.bulk_create(rows, batch_size=20)

    return save
