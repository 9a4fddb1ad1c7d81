"""The `kuyuy` command. Each subcommand imports only what it needs."""

import argparse
import atexit
import gc
import io
import json
import os
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path
from typing import Any

import kuyuy
from formats.documents import MAX_DOCUMENT_BYTES, read_json
from formats.errors import Fault, InputError
from kuyuy import presize_command, record_commands, report_files, service_commands
from kuyuy.batch import command as batch_command
from kuyuy.service_error import ServiceError, SettingError
from reports.compact_json import compact_json
from reports.language import in_language, translated
from reports.text import printable

NOT_A_PASS, BAD_INPUT, FAILURE, INTERRUPTED = 1, 2, 3, 130


class _FileError(Exception):
    def __init__(self, file: str, error: InputError) -> None:
        self.file, self.faults = file, error.faults


def main(arguments: Sequence[str] | None = None) -> int:
    # The solver's blocks are too small for threads to pay.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    atexit.register(gc.freeze)  # or Python spends a tenth of a second on a last collection
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    options = _parser().parse_args(arguments)
    try:
        code = options.run(options)
        sys.stdout.flush()
    except _FileError as error:
        _report(error, getattr(options, "json", False), getattr(options, "lang", None) or "en")
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return FAILURE
    except (RuntimeError, MemoryError) as error:
        print(f"kuyuy: {printable(str(error)) or 'out of memory'}", file=sys.stderr)
        return FAILURE
    return int(code)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="kuyuy", description=kuyuy.__doc__)
    parser.add_argument("--version", action="version", version=f"kuyuy {version('kuyuy')}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def command(name: str, run: Any, text: str) -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=text, description=text)
        added.set_defaults(run=run)
        return added

    analyze = command("analyze", _analyze, "Analyse one request, with no server.")
    analyze.add_argument("file", metavar="FILE", help="a request in JSON, or - for standard input")
    analyze.add_argument("--json", action="store_true", help="print the result document")
    analyze.add_argument("--strict", action="store_true", help="exit with 1 unless it passes")
    analyze.add_argument("--records", metavar="FILE", nargs="+", help="accelerograms to add to it")
    report_files.add_arguments(analyze)

    batch = command("batch", _batch, "Analyse every request in a folder, from where it stopped.")
    batch_command.add_arguments(batch)

    compare = command("compare", _compare, "Set alternatives of a building side by side.")
    compare.add_argument("files", metavar="FILE", nargs="+", help="a request for each alternative")
    compare.add_argument("--json", action="store_true", help="print the comparison as JSON")

    importer = command("import", _import, "Turn an ETABS model, tables or records into a request.")
    importer.add_argument(
        "files",
        metavar="FILE",
        nargs="+",
        help=".e2k, .$et, .xlsx, .csv, accelerograms, or a request to add records or curves to",
    )
    importer.add_argument(
        "--case",
        action="append",
        default=[],
        metavar="ROLE=NAME",
        help="a load case of the tables, as x=SDX; ROLE is x, y, static-x, static-y, drift-x, "
        "drift-y, design-x, design-y, modal, push-x or push-y",
    )
    importer.add_argument("--units", metavar="FORCE,LENGTH", help="of tables that state none")

    records = command("records", _records, "Show the peaks and spectra of accelerograms.")
    record_commands.add_spectrum_arguments(records)
    for reader in (analyze, importer, records):
        record_commands.add_record_arguments(reader)

    presize = command("presize", _presize, "Size a building from its grid, stories, use and site.")
    presize_command.add_arguments(presize)

    command("codes", _codes, "List the installed codes.")

    verify = command("verify", _verify, "Check this installation against reference values.")
    verify.add_argument("--json", action="store_true", help="print every value, as JSON")

    service_commands.add_commands(commands)
    return parser


def _analyze(options: argparse.Namespace) -> int:
    from reports.summary import summary

    result = _result_of(options.file, options)
    shown = in_language(result, options.lang) if options.json and options.lang else result
    print(json.dumps(shown, indent=2) if options.json else summary(result))
    report_files.write(options.report, result, options.lang)
    return NOT_A_PASS if options.strict and result["verdict"] != "pass" else 0


def _batch(options: argparse.Namespace) -> int:
    from kuyuy.batch.run import FAILED, FAULTY, run_batch

    try:
        outcomes = run_batch(options)
    except ServiceError as error:
        print(f"kuyuy: {printable(str(error))}", file=sys.stderr)
        return BAD_INPUT if isinstance(error, SettingError) else FAILURE
    if outcomes[FAILED] or outcomes[FAULTY]:
        return FAILURE if outcomes[FAILED] else BAD_INPUT
    return NOT_A_PASS if options.strict and outcomes["pass"] < outcomes.total() else 0


def _compare(options: argparse.Namespace) -> int:
    from reports.comparison import comparison_summary

    stems = [Path(file).stem for file in options.files]
    names = stems if len(set(stems)) == len(stems) else options.files
    results = {name: _result_of(file) for name, file in zip(names, options.files, strict=True)}
    comparison = kuyuy.compare(results)
    print(json.dumps(comparison, indent=2) if options.json else comparison_summary(comparison))
    for name, result in results.items():
        for warning in result["warnings"]:
            print(printable(f"{name}: {warning['pointer']}: {warning['detail']}"), file=sys.stderr)
    return 0


def _import(options: argparse.Namespace) -> int:
    try:
        request = kuyuy.import_files(
            options.files, options.case, options.units, **record_commands.settings(options)
        )
    except InputError as error:
        raise _FileError("The import", error) from None
    _warn(request.pop("warnings"))
    print(compact_json(request))
    return 0


def _records(options: argparse.Namespace) -> int:
    from reports.records import records_summary

    try:
        spectra = record_commands.spectra(options)
    except InputError as error:
        raise _FileError("The set of records", error) from None
    _warn(spectra["warnings"])
    print(compact_json(spectra) if options.json else records_summary(spectra))
    return 0


def _warn(warnings: Sequence[dict[str, str]]) -> None:
    for warning in warnings:
        print(printable(f"warning: {warning['pointer']}: {warning['detail']}"), file=sys.stderr)


def _presize(options: argparse.Namespace) -> int:
    from reports.presizing import presizing_notes

    try:
        brief = read_json(_read(options.file)) if options.file else {}
        found = kuyuy.presize(presize_command.with_flags(brief, options))
    except InputError as error:
        raise _FileError(options.file or "The brief", error) from None
    if options.json or found["request"]:
        print(compact_json(found if options.json else found["request"]), flush=True)
    if not options.json:
        print(presizing_notes(found), file=sys.stderr)
    accepted = ("pass",) if options.strict else ("pass", "incomplete")
    return 0 if found["verdict"] in accepted else NOT_A_PASS


def _codes(_: argparse.Namespace) -> int:
    from codes.registry import catalogue

    listed = catalogue()
    for code in listed["codes"]:
        print(printable(f"{code['id']:<12} {code['title']}"))
    for broken in listed["broken"]:
        print(printable(f"{broken['id']:<12} BROKEN: {broken['error']}"))
    return 0


def _verify(options: argparse.Namespace) -> int:
    from kuyuy.verification.suite import all_passed, as_document, as_text, verify

    outcomes = verify()
    print(json.dumps(as_document(outcomes), indent=2) if options.json else as_text(outcomes))
    return 0 if all_passed(outcomes) else NOT_A_PASS


def _result_of(file: str, options: argparse.Namespace | None = None) -> dict[str, Any]:
    try:
        request = read_json(_read(file))
        request, warnings = (
            record_commands.with_files(request, options) if options else (request, [])
        )
        result = kuyuy.analyze(request)
        return result | {"warnings": result["warnings"] + warnings}
    except InputError as error:
        raise _FileError(file, error) from None


def _read(file: str) -> bytes:
    try:
        with sys.stdin.buffer if file == "-" else Path(file).open("rb") as stream:
            return stream.read(MAX_DOCUMENT_BYTES + 1)
    except OSError as error:
        raise InputError([Fault("", f"The file cannot be read: {error.strerror}.")]) from None


def _report(error: _FileError, as_json: bool, language: str) -> None:
    faults = [Fault(own.pointer, translated(own.detail, language)) for own in error.faults]
    has, one, many = (
        ("tiene", "error", "errores") if language == "es" else ("has", "fault", "faults")
    )
    lines = [f"{error.file} {has} {len(faults)} {many if len(faults) > 1 else one}:"]
    lines += [f"  {fault.pointer}{': ' * bool(fault.pointer)}{fault.detail}" for fault in faults]
    print("\n".join(map(printable, lines)), file=sys.stderr)
    if as_json:
        print(json.dumps({"errors": [vars(fault) for fault in faults]}, indent=2))
