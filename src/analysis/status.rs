//! How a specification fares, in one word.

use serde::Serialize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "SpecificationState"))]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Pass,
    Fail,
    /// It selects nothing, and may do so.
    Empty,
    /// Nothing fails, but something that cannot be read could have.
    Uncertain,
    /// It is too broken to have a meaning.
    Skipped,
}

/// The three words that the field `status` has in the JSON report and the protocol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "SpecificationStatus"))]
#[serde(rename_all = "lowercase")]
pub enum BasicStatus {
    Pass,
    Fail,
    Skipped,
}

impl Status {
    pub fn basic(self) -> BasicStatus {
        match self {
            Status::Pass | Status::Empty => BasicStatus::Pass,
            Status::Fail => BasicStatus::Fail,
            Status::Uncertain | Status::Skipped => BasicStatus::Skipped,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Status::Pass => "pass",
            Status::Fail => "fail",
            Status::Empty => "empty",
            Status::Uncertain => "uncertain",
            Status::Skipped => "skipped",
        }
    }
}

/// How many specifications have each status.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct StatusCounts {
    pub passed: usize,
    pub failed: usize,
    pub empty: usize,
    pub uncertain: usize,
    pub skipped: usize,
}

impl StatusCounts {
    pub fn total(self) -> usize {
        self.passed + self.failed + self.empty + self.uncertain + self.skipped
    }

    /// Whether no specification fails or goes unchecked.
    pub fn is_success(self) -> bool {
        self.passed + self.empty == self.total()
    }
}

impl FromIterator<Status> for StatusCounts {
    fn from_iter<I: IntoIterator<Item = Status>>(statuses: I) -> StatusCounts {
        let mut counts = StatusCounts::default();
        for status in statuses {
            match status {
                Status::Pass => counts.passed += 1,
                Status::Fail => counts.failed += 1,
                Status::Empty => counts.empty += 1,
                Status::Uncertain => counts.uncertain += 1,
                Status::Skipped => counts.skipped += 1,
            }
        }
        counts
    }
}
