//! The elements and attributes of IDS 1.0, from the root down.

use super::ContentModel::{AnyOrder, Anything, Choice, Sequence, Text};
use super::Presence::{Optional, Required, Tolerated};
use super::{AttributeDefinition, Child, ContentModel, Definition, Namespace, Presence, Values};

pub static IDS: Definition = ids(
    "ids",
    "The whole document: what it is about, then its specifications.",
    &[],
    Sequence(&[one(&INFO), one(&SPECIFICATIONS)]),
);

static INFO: Definition = ids(
    "info",
    "Facts about the document itself, which play no part in checking.",
    &[],
    Sequence(&[
        one(&ids("title", "The name under which people know this document.", &[], Text)),
        optional(&ids("copyright", "Who holds the rights to this document.", &[], Text)),
        optional(&ids("version", "Your own version number for this document, such as 1.2.", &[], Text)),
        optional(&ids("description", "What the document covers and who it is for.", &[], Text)),
        optional(&ids("author", "The e-mail address of whoever answers for this document.", &[], Text)),
        optional(&ids("date", "The day of publication, written like 2025-03-31.", &[], Text)),
        optional(&ids("purpose", "What the information is needed for, such as cost estimation.", &[], Text)),
        optional(&ids("milestone", "The project stage at which the information is due.", &[], Text)),
    ]),
);

static SPECIFICATIONS: Definition = ids(
    "specifications",
    "The list of specifications, each of which is checked on its own.",
    &[],
    Sequence(&[Child { definition: &SPECIFICATION, is_required: true, is_repeatable: true }]),
);

pub static SPECIFICATION: Definition = ids(
    "specification",
    "One rule: which entities it is about, and what they must have.",
    &[
        attribute("name", Required, Values::Any, "The short title that reports show for this specification."),
        attribute(
            "ifcVersion",
            Required,
            Values::ListOf(&["IFC2X3", "IFC4", "IFC4X3_ADD2"]),
            "The IFC versions that the specification is written for, with spaces between them.",
        ),
        attribute("identifier", Optional, Values::Any, "A code of your own by which to refer to this specification."),
        attribute("description", Optional, Values::Any, "Why this information is asked for."),
        INSTRUCTIONS,
    ],
    Sequence(&[one(&APPLICABILITY), optional(&REQUIREMENTS)]),
);

static APPLICABILITY: Definition = ids(
    "applicability",
    "Selects the entities to check: those that meet every facet in it.",
    &[
        attribute(
            "minOccurs",
            Optional,
            Values::OneOf(&["1", "0"]),
            "1 if the model must have at least one such entity, 0 if it may have none.",
        ),
        attribute(
            "maxOccurs",
            Optional,
            Values::OneOf(&["unbounded", "0"]),
            "unbounded if the model may have any number of such entities, 0 if it must have none.",
        ),
    ],
    Sequence(&[
        optional(&ids("entity", "Selects entities by their class and predefined type.", &[], ENTITY)),
        many(&ids("partOf", "Selects entities by a whole that they are part of.", &[RELATION], PART_OF)),
        many(&ids("classification", "Selects entities by how they are classified.", &[], CLASSIFICATION)),
        many(&ids("attribute", "Selects entities by an IFC attribute, such as Name.", &[], ATTRIBUTE)),
        many(&ids("property", "Selects entities by a property or quantity.", &[DATA_TYPE], PROPERTY)),
        many(&ids("material", "Selects entities by what they are made of.", &[], MATERIAL)),
    ]),
);

// The schema repeats this sequence, which allows any order and any number.
static REQUIREMENTS: Definition = ids(
    "requirements",
    "What every selected entity must meet: all the facets in it.",
    &[attribute("description", Optional, Values::Any, "What these requirements are for.")],
    AnyOrder(&[
        many(&ids("entity", "Requires a class and predefined type.", &[INSTRUCTIONS], ENTITY)),
        many(&ids(
            "partOf",
            "Requires or prohibits being part of a whole, directly or through other wholes.",
            &[RELATION, PART_OF_CARDINALITY, INSTRUCTIONS],
            PART_OF,
        )),
        many(&ids(
            "classification",
            "Requires or prohibits a classification.",
            &[CARDINALITY, URI, INSTRUCTIONS],
            CLASSIFICATION,
        )),
        many(&ids(
            "attribute",
            "Requires or prohibits an IFC attribute, such as Name.",
            &[CARDINALITY, INSTRUCTIONS],
            ATTRIBUTE,
        )),
        many(&ids(
            "property",
            "Requires or prohibits a property or quantity.",
            &[DATA_TYPE, CARDINALITY, URI, INSTRUCTIONS],
            PROPERTY,
        )),
        many(&ids("material", "Requires or prohibits a material.", &[CARDINALITY, URI, INSTRUCTIONS], MATERIAL)),
    ]),
);

const ENTITY: ContentModel = Sequence(&[
    one(&parameter("name", "The IFC class in upper case, such as IFCWALL; its subtypes do not match.")),
    optional(&parameter("predefinedType", "The kind within the class, such as PARAPET, or a kind of your own.")),
]);
const PART_OF: ContentModel =
    Sequence(&[one(&ids("entity", "The class and predefined type of the whole.", &[], ENTITY))]);
const CLASSIFICATION: ContentModel = Sequence(&[
    optional(&parameter("value", "The code in the system; entities with a code below it match too.")),
    one(&parameter("system", "The name of the classification system, as the model spells it.")),
]);
const ATTRIBUTE: ContentModel = Sequence(&[
    one(&parameter("name", "The attribute as IFC spells it, such as Name or Description.")),
    optional(&parameter("value", "What the attribute must hold; without this, anything but nothing.")),
]);
const PROPERTY: ContentModel = Sequence(&[
    one(&parameter("propertySet", "The name of the property set or quantity set, such as Pset_WallCommon.")),
    one(&parameter("baseName", "The name of the property as the model stores it, such as FireRating.")),
    optional(&parameter("value", "What the property must hold, with measures in SI units.")),
]);
const MATERIAL: ContentModel =
    Sequence(&[optional(&parameter("value", "The name or category of the material; without this, any material."))]);

const RELATION: AttributeDefinition = attribute(
    "relation",
    Optional,
    Values::OneOf(&[
        "IFCRELAGGREGATES",
        "IFCRELASSIGNSTOGROUP",
        "IFCRELCONTAINEDINSPATIALSTRUCTURE",
        "IFCRELNESTS",
        "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT",
    ]),
    "The one relation that leads from part to whole; without this, any mix of them.",
);
const CARDINALITY: AttributeDefinition = attribute(
    "cardinality",
    Optional,
    Values::OneOf(&["required", "optional", "prohibited"]),
    "Whether this must be there (the default), must be right if it is there, or must not be there.",
);
const PART_OF_CARDINALITY: AttributeDefinition = attribute(
    "cardinality",
    Optional,
    Values::OneOf(&["required", "prohibited"]),
    "Whether the entity must be part of such a whole (the default), or must not be.",
);
const DATA_TYPE: AttributeDefinition =
    attribute("dataType", Optional, Values::DataType, "The IFC type of the value in upper case, such as IFCLABEL.");
const URI: AttributeDefinition =
    attribute("uri", Optional, Values::Any, "A web address where people can read the definition; it is not checked.");
const INSTRUCTIONS: AttributeDefinition =
    attribute("instructions", Optional, Values::Any, "Advice for the modeller on how to meet this.");

static SIMPLE_VALUE: Definition =
    ids("simpleValue", "One exact value, in which letter case and spaces count.", &[], Text);

// Only the annotation has a fixed place, which is first.
static RESTRICTION: Definition = xs(
    "restriction",
    "Accepts several values: a list, a pattern, a range or a length.",
    &[
        attribute(
            "base",
            Required,
            Values::Base,
            "The kind of value, such as xs:string for text or xs:double for a number.",
        ),
        ID,
    ],
    AnyOrder(&[
        optional(&ANNOTATION),
        many(&xs("enumeration", "One of the values that are accepted.", LISTED, ANNOTATED)),
        many(&xs(
            "pattern",
            "A regular expression for the whole value; of several, one must match.",
            LISTED,
            ANNOTATED,
        )),
        optional(&xs("minInclusive", "The value must be this or more.", LIMIT, ANNOTATED)),
        optional(&xs("minExclusive", "The value must be more than this.", LIMIT, ANNOTATED)),
        optional(&xs("maxInclusive", "The value must be this or less.", LIMIT, ANNOTATED)),
        optional(&xs("maxExclusive", "The value must be less than this.", LIMIT, ANNOTATED)),
        optional(&xs("length", "The text must have exactly this many characters.", LIMIT, ANNOTATED)),
        optional(&xs("minLength", "The text must have at least this many characters.", LIMIT, ANNOTATED)),
        optional(&xs("maxLength", "The text must have at most this many characters.", LIMIT, ANNOTATED)),
    ]),
);

static ANNOTATION: Definition = xs(
    "annotation",
    "Notes that play no part in checking.",
    &[ID],
    AnyOrder(&[
        many(&xs("documentation", "A note for people.", &[SOURCE], Anything)),
        many(&xs("appinfo", "A note for other software.", &[SOURCE], Anything)),
    ]),
);

const ANNOTATED: ContentModel = Sequence(&[optional(&ANNOTATION)]);
const LISTED: &[AttributeDefinition] =
    &[attribute("value", Required, Values::Any, "The accepted value or pattern."), ID];
const LIMIT: &[AttributeDefinition] = &[
    attribute("value", Required, Values::Any, "The limit, with measures in SI units."),
    attribute("fixed", Tolerated, Values::Any, "A mark of XML Schema that means nothing in IDS."),
    ID,
];
const ID: AttributeDefinition =
    attribute("id", Tolerated, Values::Any, "A label of XML Schema that means nothing in IDS.");
const SOURCE: AttributeDefinition =
    attribute("source", Tolerated, Values::Any, "A web address with more on this note.");

const fn ids(
    name: &'static str,
    description: &'static str,
    attributes: &'static [AttributeDefinition],
    content: ContentModel,
) -> Definition {
    Definition { name, namespace: Namespace::Ids, description, attributes, content }
}

const fn xs(
    name: &'static str,
    description: &'static str,
    attributes: &'static [AttributeDefinition],
    content: ContentModel,
) -> Definition {
    Definition { name, namespace: Namespace::Xs, description, attributes, content }
}

const fn parameter(name: &'static str, description: &'static str) -> Definition {
    static VALUES: [Child; 2] = [optional(&SIMPLE_VALUE), optional(&RESTRICTION)];
    ids(name, description, &[], Choice(&VALUES))
}

const fn attribute(
    name: &'static str,
    presence: Presence,
    values: Values,
    description: &'static str,
) -> AttributeDefinition {
    AttributeDefinition { name, presence, values, description }
}

const fn one(definition: &'static Definition) -> Child {
    Child { definition, is_required: true, is_repeatable: false }
}

const fn optional(definition: &'static Definition) -> Child {
    Child { definition, is_required: false, is_repeatable: false }
}

const fn many(definition: &'static Definition) -> Child {
    Child { definition, is_required: false, is_repeatable: true }
}
