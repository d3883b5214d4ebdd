//! The part-of relations, explained.

use crate::schema::Relation;

/// What a relation says, as a clause that starts with "how".
pub fn purpose(relation: Relation) -> &'static str {
    match relation {
        Relation::Aggregates => "how pieces make up a whole, as flights do a stair and spaces a storey",
        Relation::Groups => "how members belong to a group, as ducts do to a system and spaces to a zone",
        Relation::Contains => {
            "how an element stands in one site, building, storey or space, as a wall does in a storey"
        }
        Relation::Nests => "how a part is attached to its host, as a port is to a duct",
        Relation::Voids => "how an opening cuts an element, such as a wall",
        Relation::Fills => "how an element, such as a door, fills an opening",
    }
}
