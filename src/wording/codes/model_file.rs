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
    summary: "The model has records that are malformed, missing, of the wrong kind or in conflict.",
    why: "The message names the record and what is wrong with it. The rest of the model is checked. It is an error \
          where a specification rests on such a record, because a pass could then be false: without its unit, 800 mm \
          would count as 800 m. Damage that no specification rests on, as in geometry, is a warning.",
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
    why: "Exporters write names such as IFC4X3_RC2 or IFC4X1. Where a class had other attributes in such a schema, it \
          is read by those. A class that has since gone still takes part in relations, but only the attributes that \
          all objects have are read.",
};

pub static MODEL_HEADER: Code = Code {
    code: "model-header",
    severity: Severity::Warning,
    summary: "The model's records are those of another IFC version than its header names.",
    why: "A record lists its values without their names, in an order that differs between versions. Where several \
          objects show the other version, the attributes are read in its order. All else follows the header, such \
          as which classes the model can have.",
};

pub static MODEL_ENCODING: Code = Code {
    code: "model-encoding",
    severity: Severity::Info,
    summary: "Some of the model's text may be misread.",
    why: "IFC escapes letters such as ü, but some exporters write them in the code page of their computer. That code \
          page is guessed from the text, which can go wrong where there is little. It is a warning where an escape is \
          malformed or holds the bytes of another code page. A misread name equals none in the IDS.",
};
