//! The entities that fail one facet, grouped by cause.

use std::cmp::Reverse;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::Cause;
use super::evaluator::{BATCH, Evaluator, IsWanted};
use crate::ifc::InstanceId;

const MAX_GROUPS: usize = 16;
/// More different wrong values than this are one cause, as where each entity has a name of its own.
const MAX_VALUES: usize = 5;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Failures {
    pub instances: Vec<InstanceId>,
    /// The most common causes, the most common first.
    pub groups: Vec<Group>,
}

/// Entities that fail for the same cause.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    pub cause: Cause<'static>,
    pub count: usize,
    pub first: InstanceId,
    /// Where many wrong values are summed up, how many there are beside that of the cause.
    pub other_values: usize,
}

/// How many entities have a cause, and the first of them.
#[derive(Clone, Copy)]
struct Share {
    count: usize,
    first: InstanceId,
}

impl Failures {
    pub(super) fn among(ids: &[InstanceId], evaluator: &dyn Evaluator, is_wanted: IsWanted) -> Failures {
        let evaluate = |batch: &[InstanceId]| {
            let (mut failed, mut shares) = (Vec::new(), FxHashMap::<Cause, Share>::default());
            for &id in batch {
                if let Some(cause) = evaluator.cause(id) {
                    failed.push(id);
                    shares.entry(cause).or_insert(Share { count: 0, first: id }).count += 1;
                }
            }
            (failed, shares)
        };
        let batches: Vec<_> = ids.par_chunks(BATCH).filter(|_| is_wanted()).map(evaluate).collect();
        let (mut instances, mut shares) = (Vec::new(), FxHashMap::<Cause, Share>::default());
        for (failed, batch_shares) in batches {
            instances.extend(failed);
            for (cause, share) in batch_shares {
                shares.entry(cause).or_insert(Share { count: 0, ..share }).count += share.count;
            }
        }
        Failures { instances, groups: groups(shares.into_iter().collect()) }
    }

    /// Whether the wrong values are so many that they are summed up in one group.
    pub fn has_many_values(&self) -> bool {
        self.groups.iter().any(|group| group.other_values > 0)
    }
}

fn groups(mut shares: Vec<(Cause, Share)>) -> Vec<Group> {
    shares.sort_unstable_by_key(|(_, share)| (Reverse(share.count), share.first));
    let values = shares.iter().filter(|(cause, _)| cause.is_plain_wrong_value()).count();
    let mut groups = Vec::<Group>::new();
    let mut summed_up = None::<usize>;
    for (cause, Share { count, first }) in shares {
        let is_summed_up = values > MAX_VALUES && cause.is_plain_wrong_value();
        if is_summed_up && let Some(position) = summed_up {
            groups[position].count += count;
        } else if is_summed_up {
            summed_up = Some(groups.len());
            groups.push(Group { cause: cause.into_owned(), count, first, other_values: values - 1 });
        } else if groups.len() < MAX_GROUPS {
            groups.push(Group { cause: cause.into_owned(), count, first, other_values: 0 });
        }
    }
    groups.sort_by_key(|group| Reverse(group.count));
    groups
}
