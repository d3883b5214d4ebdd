//! The diagnostics that come from a model or from settings instead of from a lint rule.

use crate::lint::{Finding, RULES, Severity};
use crate::text::Span;

pub struct Code {
    pub code: &'static str,
    pub severity: Severity,
    pub summary: &'static str,
    pub why: &'static str,
}

impl Code {
    pub fn finding(&self, span: Span, message: String) -> Finding {
        Finding { code: self.code, severity: self.severity, span, message, related: Vec::new(), fixes: Vec::new() }
    }
}

pub static MODEL_FAIL: Code = Code {
    code: "model-fail",
    severity: Severity::Warning,
    summary: "The model does not meet a requirement.",
    why: "It stands on each requirement that some entity fails, with the most common reasons. It stands on the \
          specification when that is required but selects nothing, or is prohibited but selects something.",
};

pub static MODEL_PASS: Code = Code {
    code: "model-pass",
    severity: Severity::Info,
    summary: "The model meets a specification.",
    why: "It names what passed, so that you can see whether the specification selects what you meant.",
};

pub static MODEL_SKIPPED: Code = Code {
    code: "model-skipped",
    severity: Severity::Info,
    summary: "A specification is too broken to be checked against the model.",
    why: "Leaving out the part that cannot be read could turn a fail into a pass, so the whole specification waits \
          until its error is mended.",
};

pub static MODEL_ERROR: Code = Code {
    code: "model-error",
    severity: Severity::Error,
    summary: "The model cannot be read.",
    why: "It is missing, cut off, still being written or in a form that ids-lsp does not read. No verdicts are given \
          for it. In an editor they come back by themselves once the file can be read.",
};

pub static MODEL_DAMAGE: Code = Code {
    code: "model-damage",
    severity: Severity::Warning,
    summary: "The model has records that are malformed, numbered twice or missing.",
    why: "The rest of the model is checked, but what those records would have said is not, so verdicts near them can \
          be wrong. It is an error where a lost record could have made a specification fail. \
          Of records with the same number, the first counts. So do the units of the first project, where \
          a merge has left several.",
};

pub static MODEL_RELATIONS: Code = Code {
    code: "model-relations",
    severity: Severity::Warning,
    summary: "The model breaks IFC's own rules for part-of relations.",
    why: "An element has two containers or wholes, something is part of itself, or a zone holds more than spaces. \
          Every relation is walked all the same, so an entity can pass by one that should not be there.",
};

pub static MODEL_CONTAINMENT: Code = Code {
    code: "model-containment",
    severity: Severity::Info,
    summary: "Verdicts depend on the `containment` setting.",
    why: "Checkers disagree on whether a stair flight is contained in the storey that contains its stair. With \
          \"strict\" it is not, and with \"inherited\" it is. A partOf without a relation finds the storey in both.",
};

pub static MODEL_SCHEMA: Code = Code {
    code: "model-schema",
    severity: Severity::Info,
    summary: "The model is read by the nearest schema that IDS covers.",
    why: "Exporters write names such as IFC4X3_RC2 or IFC4X1. Classes that have since changed or gone still take part \
          in relations, but their attributes may be missed.",
};

pub static MODEL_HEADER: Code = Code {
    code: "model-header",
    severity: Severity::Warning,
    summary: "The model's records are those of another IFC version than its header names.",
    why: "A record lists its values without their names, in an order that differs between versions. The model is read \
          as its header says, so a predefined type or another attribute can be missed or taken from the wrong place.",
};

pub static MODEL_ENCODING: Code = Code {
    code: "model-encoding",
    severity: Severity::Info,
    summary: "The code page of the model's text is guessed.",
    why: "IFC escapes letters such as ü, but some exporters write them in the code page of their computer. It is told \
          from the text, which can go wrong where there is little. A misread name equals none in the IDS.",
};

pub static MODEL_VERSION: Code = Code {
    code: "model-version",
    severity: Severity::Info,
    summary: "The model's IFC version is not one that a specification lists.",
    why: "`ifcVersion` never changes a verdict, but the specification may name classes or properties that this version \
          does not have.",
};

pub static SETTINGS_ERROR: Code = Code {
    code: "settings-error",
    severity: Severity::Error,
    summary: "The settings cannot be read.",
    why: "Lint goes on with its defaults. No model is checked, since it could be the wrong one.",
};

pub static FILE_ERROR: Code = Code {
    code: "file-error",
    severity: Severity::Error,
    summary: "An IDS file cannot be read.",
    why: "It is missing, locked, too large or in a damaged encoding. A report names it, so that the other files' \
          results are not taken for the whole.",
};

pub static TOO_MANY: Code = Code {
    code: "too-many-diagnostics",
    severity: Severity::Info,
    summary: "A document has more diagnostics than are shown.",
    why: "Editors slow down on very long lists, so only the most severe are kept.",
};

pub static ALL: [&Code; 14] = [
    &MODEL_FAIL,
    &MODEL_PASS,
    &MODEL_SKIPPED,
    &MODEL_ERROR,
    &MODEL_DAMAGE,
    &MODEL_RELATIONS,
    &MODEL_CONTAINMENT,
    &MODEL_SCHEMA,
    &MODEL_HEADER,
    &MODEL_ENCODING,
    &MODEL_VERSION,
    &SETTINGS_ERROR,
    &FILE_ERROR,
    &TOO_MANY,
];

/// Every code that a diagnostic can have, those of lint rules included.
pub fn names() -> impl Iterator<Item = &'static str> {
    RULES.iter().map(|rule| rule.code).chain(ALL.iter().map(|code| code.code))
}
