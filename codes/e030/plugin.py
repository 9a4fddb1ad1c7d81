"""An edition of E.030 as a plugin."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from codes.e030 import figures, history
from codes.e030.assessment import Assessment, assess
from codes.e030.assumptions import SCOPE, assumptions
from codes.e030.basis import read_basis
from codes.e030.checks.mesh import mesh_checks
from codes.e030.checks.separation import joint_checks
from codes.e030.edition import Edition
from codes.e030.options import OptionsSchema, SingleFactorOptionsSchema
from codes.e030.plots import elastic_spectrum
from codes.e030.provisions import provisions
from codes.e030.review.figures import review_assumptions, review_figures
from codes.e030.review.matching import submission_faults
from codes.e030.review.review import Review, review_block
from codes.plugin import Findings, Job, Plugin, with_blocks
from codes.rounding import rounded
from formats.errors import Fault, reject
from formats.request.document import Entry, EntrySchema
from solver.arrays import Floats


@dataclass(frozen=True)
class E030Plugin:
    edition: Edition
    version: str

    @property
    def id(self) -> str:
        return self.edition.id

    @property
    def title(self) -> str:
        return self.edition.title

    @property
    def options(self) -> type[EntrySchema]:
        return (
            SingleFactorOptionsSchema if self.edition.single_irregularity_factor else OptionsSchema
        )

    def validate(self, entry: Entry, job: Job) -> Iterable[Fault]:
        editions = editions_among(job.plugins)
        reject(submission_faults(job.request, editions))
        return read_basis(entry, job.request, editions).site.warnings

    def run(self, entry: Entry, job: Job) -> Findings:
        request, edition = job.request, self.edition
        editions = editions_among(job.plugins)
        basis = read_basis(entry, request, editions)
        analysed = [assess(basis, job, block) for block in request.blocks]
        reviews = [review_block(own, entry, job, editions) for own in analysed]
        assessments = [r.assessment if r else own for r, own in zip(reviews, analysed, strict=True)]
        notes = []
        if basis.category != request.category:
            notes.append(f"A use of category {basis.category} covers enough of the area to govern.")
        spectrum = elastic_spectrum(basis, assessments)
        head = figures.basis_figures(basis, request.units) | {"elastic_spectrum": rounded(spectrum)}
        shared = Findings(basis.site.checks, SCOPE, head, notes)
        blocks = zip(request.blocks, analysed, reviews, strict=True)
        found = with_blocks(
            shared, {b.name: _block(own, review, job, spectrum) for b, own, review in blocks}
        )
        joints = request.data["building"].get("joints", ())
        checks = [*found.checks, *joint_checks([own.sway for own in assessments], joints)]
        data, notes = dict(found.data), list(found.assumptions)
        data["unverified"] = [
            {"topic": topic, "clause": str(edition.clause(topic))}
            for topic in edition.articles
            if topic in edition.unverified
        ]
        if edition.unverified:
            notes.append(
                f"The clauses listed as unverified, and the article and table numbers, have not "
                f"been confirmed in the text of {edition.norm}."
            )
        return Findings(checks, SCOPE, data, notes, found.provisions)


def _block(own: Assessment, review: Review | None, job: Job, spectrum: Floats) -> Findings:
    assessment = review.assessment if review else own
    study = assessment.runs[0].study
    refined = mesh_checks(
        job, study.block, own.checks, lambda b: assess(study.basis, job, b).checks
    )
    data, notes = figures.block_figures(assessment, spectrum), list(assumptions(assessment))
    if review:
        data["review"] = review_figures(review)
        notes += review_assumptions(review)
    if "records" in study.basis.options:
        data |= history.history_figures(study, job)
        notes.append(history.NOTE)
    return Findings(
        [*assessment.checks, *refined], SCOPE, data, notes, list(provisions(assessment))
    )


def editions_among(plugins: Mapping[str, Plugin]) -> dict[str, Edition]:
    return {name: p.edition for name, p in plugins.items() if isinstance(p, E030Plugin)}
