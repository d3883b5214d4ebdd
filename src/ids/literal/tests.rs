use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::fmt::Debug;
use std::path::Path;

use super::*;

/// Checks texts that are separated by `|`.
#[track_caller]
fn check<T>(read: fn(&str) -> Option<T>, valid: &str, invalid: &str) {
    for text in valid.split('|') {
        assert!(read(text).is_some(), "{text:?} is valid");
    }
    for text in invalid.split('|') {
        assert!(read(text).is_none(), "{text:?} is invalid");
    }
}

#[track_caller]
fn order<T: PartialOrd + Debug>(read: fn(&str) -> Option<T>, pair: &str, is: Option<Ordering>) {
    let (left, right) = pair.split_once(' ').unwrap();
    let (left, right) = (read(left).unwrap(), read(right).unwrap());
    assert_eq!(left.partial_cmp(&right), is);
    assert_eq!(right.partial_cmp(&left), is.map(Ordering::reverse));
    assert_eq!(left == right, is == Some(Equal));
}

#[test]
fn booleans() {
    let values = ["true", "1", "false", "0", "TRUE", "yes", " true", ""].map(boolean);
    assert_eq!(values[..4], [true, true, false, false].map(Some));
    assert_eq!(values[4..], [None; 4]);
}

#[test]
fn integers() {
    assert_eq!(["42", "+042", "-42"].map(integer), [42, 42, -42].map(Some));
    check(integer, "0|-0", "|+|42.|42.0|1e3| 1|1_000|--1|٣");
}

#[test]
fn doubles() {
    let values = ["42.", ".5", "1e3", "-1.5E-2", "+INF", "-INF"].map(double);
    let infinity = f64::INFINITY;
    assert_eq!(values, [42.0, 0.5, 1e3, -0.015, infinity, -infinity].map(Some));
    assert!(double("NaN").unwrap().is_nan());
    let invalid = "|.|+|e3|1e|1,5|1 000| 1|1 |inf|Infinity|nan|-NaN|0x10|1f|1.2.3";
    check(double, "INF|+1|1.e+3|007", invalid);
}

#[test]
fn a_value_written_on_the_boundary_passes_and_one_just_beyond_fails() {
    let number = |digits: i128| double(&format!("{digits}e-20")).unwrap();
    for power in 10..30 {
        for digits in -999..=999 {
            let wanted: i128 = digits * 10_i128.pow(power);
            let tolerance = wanted.abs() / 1_000_000 + 10_i128.pow(14);
            let beyond = tolerance + tolerance / 100_000_000;
            for side in [-1, 1] {
                let is_equal = |by| equal_within_tolerance(number(wanted + by), number(wanted));
                assert!(is_equal(side * tolerance), "{wanted}");
                assert!(!is_equal(side * beyond), "{wanted}");
            }
        }
    }
}

#[test]
fn tolerance_does_not_reach_infinity() {
    assert!(equal_within_tolerance(f64::INFINITY, f64::INFINITY));
    assert!(!equal_within_tolerance(f64::MAX, f64::INFINITY));
    assert!(!equal_within_tolerance(f64::INFINITY, f64::MAX));
    assert!(!equal_within_tolerance(f64::MIN, f64::MAX));
    assert!(!equal_within_tolerance(f64::NAN, f64::NAN));
}

#[test]
#[ignore = "needs IDS_SHARED"]
fn the_official_tolerance_cases() {
    let last_number = |path: &Path, before: &str| {
        let text = std::fs::read_to_string(path).unwrap();
        double(text.rsplit_once(before)?.1.split(['<', ')']).next()?)
    };
    let mut pairs = 0;
    for path in crate::fixture::shared_files("standard/testcases/tolerance") {
        let name = path.file_name().unwrap().to_string_lossy();
        // The cases about ranges have no simple value that is a number.
        if name.ends_with(".ids")
            && let Some(wanted) = last_number(&path, "<simpleValue>")
        {
            let found = last_number(&path.with_extension("ifc"), "IFCREAL(").unwrap();
            assert_eq!(equal_within_tolerance(found, wanted), name.starts_with("pass"), "{name}");
            pairs += 1;
        }
    }
    assert_eq!(pairs, 28);
}

#[test]
fn dates_must_exist() {
    check(
        Moment::date,
        "2024-02-29|2000-02-29|0001-01-01|9999-12-31Z|2024-01-31+14:00|2024-04-30-05:30",
        "|2023-02-29|1900-02-29|2024-04-31|2024-13-01|2024-00-10|2024-01-00|0000-01-01|2024-1-1|\
         20240-01-01|24-01-01|2024-01-01+14:01|2024-01-01+01|2024-01-01z|2024-01-01T00:00:00|\
         2024-01-01 |2024-01-é1",
    );
}

#[test]
fn times_must_exist() {
    check(
        Moment::time,
        "00:00:00|23:59:59.999|24:00:00|12:00:00Z|12:00:00.12345678901234567890123-01:00",
        "|12:00|24:00:01|24:00:00.1|25:00:00|12:60:00|12:00:60|12:00:00.|1:00:00|12:00:00+01:60",
    );
    check(
        Moment::date_time,
        "2024-02-29T13:30:00|2024-02-29T13:30:00.5+01:00",
        "2024-02-29|2024-02-29 13:30:00|2023-02-29T13:30:00|2024-02-29ZT13:30:00",
    );
}

#[test]
fn moments_are_ordered_by_their_instant() {
    let read = Moment::date_time;
    order(read, "2024-01-01T00:30:00+01:00 2023-12-31T23:30:00Z", Some(Equal));
    order(read, "2024-02-29T24:00:00 2024-03-01T00:00:00", Some(Equal));
    order(Moment::date, "2024-02-29 2024-03-01", Some(Less));
    order(Moment::date, "2024-01-01+01:00 2024-01-01Z", Some(Less));
    order(Moment::time, "12:00:00.5 12:00:00.49", Some(Greater));
    order(Moment::time, "12:00:00.50 12:00:00.5", Some(Equal));
    order(Moment::time, "24:00:00 00:00:00", Some(Equal));
}

#[test]
fn a_missing_zone_leaves_fourteen_hours_open() {
    order(Moment::date, "2024-01-01 2024-01-01Z", None);
    order(Moment::date, "2024-01-01 2024-01-02Z", Some(Less));
    order(Moment::time, "00:00:00 14:00:00Z", None);
    order(Moment::time, "00:00:00 14:00:00.001Z", Some(Less));
}

#[test]
fn a_date_is_not_a_date_time() {
    let date = Moment::date("2024-01-01").unwrap();
    let midnight = Moment::date_time("2024-01-01T00:00:00").unwrap();
    assert_ne!(date, midnight);
    assert_eq!(date.partial_cmp(&midnight), None);
}

#[test]
fn durations() {
    check(
        Duration::parse,
        "P1Y2M3DT4H5M6.5S|P0D|-P1M|+P1M|PT1M|PT36H",
        "|P|PT|P1DT|1D|P1|PD|P1H|PT1D|P1M1Y|P1D1D|P1.5D|PT1.5H|PT1.S|P-1D|P1W|p1d|P1D ",
    );
}

#[test]
fn durations_are_partly_ordered() {
    let read = Duration::parse;
    order(read, "PT24H P1D", Some(Equal));
    order(read, "P1Y P12M", Some(Equal));
    order(read, "-P0D PT0S", Some(Equal));
    order(read, "-P1M PT0.1S", Some(Less));
    order(read, "P1M P27D", Some(Greater));
    order(read, "P1M P32D", Some(Less));
    order(read, "P1Y P364D", Some(Greater));
    order(read, "P1Y P367D", Some(Less));
    for pair in ["P1M P28D", "P1M P30D", "P1M P31D", "P1Y P365D", "P1Y P366D"] {
        order(read, pair, None);
    }
}

#[test]
fn huge_durations_do_not_overflow() {
    let largest = "P1000000000000Y366000000000000D";
    order(Duration::parse, &format!("-{largest} {largest}"), Some(Less));
    for digits in 25..50 {
        let nines = "9".repeat(digits);
        assert_eq!(Duration::parse(&format!("P{nines}Y")), None);
        assert_eq!(Duration::parse(&format!("PT{nines}.9S")), None);
    }
}
