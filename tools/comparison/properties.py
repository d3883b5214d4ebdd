"""The rulings on the property facet."""

from dataclasses import dataclass
from typing import Any

from .causes import Ruled, cause_in_values, first_found
from .values import PropertySet, Value, Values, accepts, all_sets

COMPLEX = (
    "IfcComplexProperty",
    "IfcPhysicalComplexQuantity",
    "IfcPropertyReferenceValue",
)
# IfcTester's verdict on these stands, since their values are not read here.
UNREAD = ("IfcPropertyBoundedValue", "IfcPropertyTableValue")


@dataclass
class Match:
    """A property that the facet names."""

    owner: PropertySet
    member: Any
    values: list[Value]

    @property
    def path(self) -> tuple[str | None, str]:
        return self.owner.name, self.member.Name

    @property
    def is_complex(self) -> bool:
        return self.member.is_a() in COMPLEX

    @property
    def is_present(self) -> bool:
        return self.is_complex or any(it.is_present for it in self.values)

    @property
    def is_null(self) -> bool:
        return not self.is_present and all(it.written != "" for it in self.values)

    def meets(self, facet: Any) -> bool:
        return not self.is_null and any(
            facet.dataType in (None, it.data_type) and accepts(facet.value, it.in_si)
            for it in self.values
        )


def rule_property(
    facet: Any, entity: Any, values: Values, is_applicability: bool
) -> Ruled:
    sets = [it for it in all_sets(entity) if it.name == facet.propertySet]
    matches = [
        Match(owner, member, values.of_property(member))
        for owner in sets
        for member in owner.members
        if member.Name == facet.baseName
    ]
    own = {it.path for it in matches if not it.owner.is_inherited}
    matches = [it for it in matches if not (it.owner.is_inherited and it.path in own)]
    if any(it.member.is_a() in UNREAD for it in matches):
        return False, None
    if is_applicability:
        is_met = any(it.is_present and it.meets(facet) for it in matches)
    else:
        is_met = meets_requirement(facet, sets, matches)
    return is_met, cause(facet, sets, matches)


def meets_requirement(
    facet: Any, sets: list[PropertySet], matches: list[Match]
) -> bool:
    if facet.cardinality == "optional":
        return all(it.is_null or it.meets(facet) for it in matches)
    if facet.cardinality == "prohibited":
        if facet.value:
            return not any(it.meets(facet) for it in matches)
        return not any(
            it.is_null or not facet.dataType or it.meets(facet) for it in matches
        )
    present = [it for it in matches if it.is_present]
    is_everywhere = {it.name for it in sets} == {it.owner.name for it in present}
    return bool(sets) and is_everywhere and all(it.meets(facet) for it in present)


def cause(facet: Any, sets: list[PropertySet], matches: list[Match]) -> str | None:
    values = [value for it in matches for value in it.values if value.is_present]
    places = [(it.name, it.is_inherited) for it in sets]
    paths = [it.path for it in matches]
    is_required = facet.cardinality == "required"
    # IfcTester looks for a property's data type in the occurrence's set alone, where there is one.
    unchecked_types = {
        value.data_type
        for it in matches
        if it.owner.is_inherited and (it.owner.name, False) in places
        for value in it.values
    }
    in_structure = {
        "overridden property": any(it.owner.is_overridden for it in matches),
        "prohibited complex property": facet.cardinality == "prohibited"
        and any(it.is_complex for it in matches),
        "empty value": not is_required and any(not it.is_present for it in matches),
        "data type of a property from the type": bool(
            facet.dataType and unchecked_types - {facet.dataType}
        ),
    }
    otherwise = {
        "one name twice": len(set(places)) < len(places)
        or len(set(paths)) < len(paths),
        "units of properties": any(
            it.member.is_a("IfcQuantityWeight") for it in matches
        ),
        "pattern that matches several": len({it.name for it in sets}) > 1
        or len(set(paths)) > 1,
    }
    return (
        first_found(in_structure)
        or cause_in_values(facet.value, values, "units of properties")
        or first_found(otherwise)
    )
