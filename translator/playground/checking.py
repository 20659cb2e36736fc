"""Translates a program as it is typed."""

from translator import pipeline
from translator.playground.colours import pieces_of
from translator.playground.jobs import Event, Job
from translator.playground.limits import Limits
from translator.playground.partners import partners
from translator.playground.problems import plain_problem, problems_of, reports_of
from translator.playground.sandbox import Sandbox


def check(job: Job, limits: Limits) -> Event:
    """The program's problems; and if none is an error, its Python."""
    notes: list[Event] = []
    read = Sandbox(limits, notes.append).read_source
    try:
        translation = pipeline.translate(job.text, job.name, job.language, job.mode, read=read)
        translation.code()  # Python's own limits are met only here.
        header, _, python = translation.formatted(job.name).partition("\n")
        warnings = [each.report() for each in translation.analysis.all_warnings()]
        return {
            "problems": problems_of(warnings, job.name),
            "header": header,
            "python": pieces_of(python, "python"),
            "partners": partners(translation, python),
            "type": translation.analysis.program.main_type,
        }
    except Exception as error:
        reasons = [plain_problem(str(note["text"])) for note in notes]
        return {"problems": problems_of(reports_of(error), job.name) + reasons}
