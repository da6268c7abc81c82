"""Their sheet, with each problem's sketch beside its arithmetic, and their chapter."""

from functools import partial

from sheetgen.documents.desk import LEAST_PAPER, Chapter, Desk, Report, UsualSheet
from sheetgen.drafting.gaps import finished
from sheetgen.drafting.lettering import NORMAL, column
from sheetgen.drafting.sheet import Panel, View
from sheetgen.note.data import Datum
from sheetgen.topics.friction.problems.figures import SKETCHES
from sheetgen.topics.friction.problems.solution import Problem, Problems
from sheetgen.topics.friction.problems.steps import GIVEN, working


def _verdicts(name: str, problem: Problem) -> list[str]:
    """Phrases under `friction_problems.verdict`."""
    found = problem.found
    if name == "block":
        own = ["self_locking" if found["self_locking"] else "slides_down"] if problem.given["slope"] else []
        if "force" in problem.given:
            way = "" if found["state"] != "accelerating" else "_on" if found["shifting_force"] > 0 else "_back"
            own.append(found["state"] + way)
        return own
    flags = {"jams": ("moves", "jams"), "rolls": ("skids", "rolls"), "self_locking": ("releases", "grabs")}
    return [phrases[found[flag]] for flag, phrases in flags.items() if flag in found]


def problems_report(solution: Problems, desk: Desk) -> Report:
    def said(phrase: str, **values: object) -> str:
        return desk.words(f"friction_problems.{phrase}", **values)

    def sketch(name: str) -> View:
        SKETCHES[name](figure := desk.figure(), solution.each[name])
        return View([finished(figure)], remark=said(f"remark.{name}"))

    def arithmetic(lines: list[str]) -> View:
        return View(
            [column((desk.scribe.paragraph(line, NORMAL, width) for line in lines), 3.0) for width in (160.0, 210.0)]
        )

    panels, data, context = [], list[Datum](), {}
    for name, problem in solution.each.items():
        work, title = working(name, problem), said(f"title.{name}")
        keys = [key for key in GIVEN if key in problem.given and not (key == "weight" and "mass" in problem.given)]
        for key in keys:
            meaning = said(f"given.{key}")
            data.append(
                Datum(
                    meaning
                    if len(solution.each) == 1
                    else said("of", problem=title, what=meaning[0].lower() + meaning[1:]),
                    work[key],
                )
            )
        verdicts = {phrase: said(f"verdict.{phrase}") for phrase in _verdicts(name, problem)}
        lines = [f"{desk.words('common.given')}: " + "; ".join(f"${work[key]}$" for key in keys) + "."]
        lines += [*(f"${step}$" for steps in work.steps.values() for step in steps), *verdicts.values()]
        panels.append(Panel(name, title, partial(sketch, name), aside=partial(arithmetic, lines)))
        context[name] = {**work.context, "found": problem.found, "verdicts": list(verdicts.values())}
    sheet = UsualSheet("friction", said("title.sheet"), panels, {}, LEAST_PAPER)
    return Report([sheet], Chapter({"problems": context}, data=data))
