"""Each block designed for gravity and for an edition of E.030's earthquake."""

from collections.abc import Iterable
from dataclasses import replace
from functools import partial

from codes.checks import Check
from codes.e030.basis import borrowed_basis
from codes.e030.figures import basis_figures
from codes.e030.plugin import editions_among
from codes.e030.provisions import provisions
from codes.e030.study import NEEDS_MEMBERS, Basis
from codes.e060_2009.assumptions import SCOPE, assumptions
from codes.e060_2009.block_checks import SCOPE_CLAUSE, block_checks
from codes.e060_2009.design import Design, design
from codes.e060_2009.figures import design_figures
from codes.e060_2009.options import DesignOptionsSchema
from codes.e060_2009.ratings import member_checks
from codes.e060_2009.workings.members import member_formula
from codes.named import named_entry
from codes.plugin import Findings, Job, Provision, uncollected, with_blocks
from formats.errors import Fault, reject
from formats.request.blocks import Block
from formats.request.document import Entry, EntrySchema
from formats.request.reinforcement import KEYS

_FROM_FORCES = (
    *(f"{kind}_{name}" for kind in KEYS for name in ("axial", "shear", "moment")),
    *("steel", "cost"),
)
_NO_MEMBERS = Check(
    "not-designed",
    SCOPE_CLAUSE,
    "not_evaluated",
    "A story model has no members.",
    needs=NEEDS_MEMBERS,
)


class DesignPlugin:
    id = "e060-2009"
    title = "E.060 Concreto Armado, 2009 (DS 010-2009-VIVIENDA)"
    version = "1"
    options: type[EntrySchema] = DesignOptionsSchema

    def validate(self, entry: Entry, job: Job) -> Iterable[Fault]:
        return design_basis(entry, job).site.warnings

    def run(self, entry: Entry, job: Job) -> Findings:
        basis = design_basis(entry, job)
        data = {"seismic": basis.edition.id, **basis_figures(basis, job.request.units)}
        blocks = job.each_block(partial(_block, entry, job))
        return with_blocks(Findings(basis.site.checks, SCOPE, data), blocks)


def design_basis(entry: Entry, job: Job) -> Basis:
    editions = editions_among(job.plugins)
    named = named_entry(entry, "seismic", job, editions, "e030-2026")
    own = {
        key: entry.options[key] for key in ("site", "system", "Ia", "Ip") if key in entry.options
    }
    if editions[named.id].single_irregularity_factor:
        detail = (
            f"{editions[named.id].norm} has no such factor. Give 'regular' in the seismic entry."
        )
        reject(Fault(f"{entry.pointer}/{key}", detail) for key in ("Ia", "Ip") if key in own)
    return borrowed_basis(entry, named, named.options | own, job.request, editions)


def design_entry(job: Job) -> Entry | None:
    """The request's first, whose bars other codes take."""
    return next((entry for entry in job.request.entries if entry.id == DesignPlugin.id), None)


def entry_design(entry: Entry, job: Job, block: Block) -> Design:
    make = partial(design, design_basis(entry, job), job, block)
    return job.derived((DesignPlugin.id, block), make) if entry is design_entry(job) else make()


@uncollected()
def _block(entry: Entry, job: Job, block: Block) -> Findings:
    if block.bare.is_story_model:
        return Findings([_NO_MEMBERS], SCOPE, {"members": []})
    result = entry_design(entry, job, block)
    members = member_checks(
        result.members, result.actions.study.names, job.request.units, member_formula
    )
    checks = [*block_checks(result), *members, *result.masonry]
    return Findings(
        checks,
        SCOPE,
        design_figures(result, entry.options),
        list(assumptions(result)),
        [_on_members(own) for own in provisions(result.assessment)],
    )


def _on_members(provision: Provision) -> Provision:
    """What bears on the design shear bears on the members' forces, and on their steel."""
    bears = "design_base_shear" in provision.affects or provision.id == "orthogonal_share"
    return replace(provision, affects=(*provision.affects, *_FROM_FORCES * bears))
