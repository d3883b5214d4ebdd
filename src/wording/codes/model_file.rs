//! The codes for what is wrong with a model's file.

use super::Code;
use crate::lint::Severity;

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
