//! From the units of a model to the SI units of IDS.

use rustc_hash::FxHashMap;

use crate::ifc::step::Token;
use crate::ifc::{Instance, InstanceId, Store};
use crate::schema::Measure;

/// Units are defined in two or three steps; this also ends a definition that runs in a circle.
const MAX_STEPS: u32 = 200;

pub(in crate::ifc) struct Units {
    /// Those of the first project that has any.
    assigned: FxHashMap<String, InstanceId>,
    conversions: FxHashMap<InstanceId, Conversion>,
}

/// An SI value is `value * factor + offset`.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Conversion {
    factor: f64,
    offset: f64,
}

const NO_CONVERSION: Conversion = Conversion { factor: 1.0, offset: 0.0 };

impl Units {
    pub fn index(store: &Store) -> Units {
        let contexts = ["IFCPROJECT", "IFCPROJECTLIBRARY"].into_iter().flat_map(|class| store.under(class));
        let assigned = contexts.map(|id| assigned(store.get(id))).find(|it| !it.is_empty()).unwrap_or_default();
        let units = ["IFCNAMEDUNIT", "IFCDERIVEDUNIT"].into_iter().flat_map(|class| store.under(class));
        let conversions = units.filter_map(|id| Some((id, conversion(store.get(id), &mut 0)?))).collect();
        Units { assigned, conversions }
    }

    /// The projects that have other units than those which count, as after a merge of models.
    pub fn other_projects<'m>(&self, store: &'m Store) -> impl Iterator<Item = Instance<'m>> {
        let conversion = |unit: Option<&InstanceId>| unit.map_or(Some(&NO_CONVERSION), |it| self.conversions.get(it));
        store.under("IFCPROJECT").into_iter().map(|id| store.get(id)).filter(move |&project| {
            let own = assigned(project);
            let differs = |kind| conversion(own.get(kind)) != conversion(self.assigned.get(kind));
            !own.is_empty() && own.keys().chain(self.assigned.keys()).any(differs)
        })
    }

    /// None where the unit has no conversion. A measure that has no unit in the model is in SI.
    pub fn to_si(&self, value: f64, measure: Measure, own_unit: Option<Instance>) -> Option<f64> {
        let unit = own_unit.map(|unit| unit.id).or_else(|| self.assigned.get(measure.unit_type).copied());
        // A logarithm is not scaled by the unit of what it compares.
        let Some(unit) = unit.filter(|_| !matches!(measure.symbol, "dB" | "pH")) else { return Some(value) };
        Some(match *self.conversions.get(&unit)? {
            NO_CONVERSION => value,
            Conversion { factor, offset } => without_noise(value * factor + offset),
        })
    }
}

/// A project's units by their `UnitType`.
fn assigned(project: Instance) -> FxHashMap<String, InstanceId> {
    let mut assigned = FxHashMap::default();
    for unit in project.follow("UnitsInContext").flat_map(|assignment| assignment.follow("Units")) {
        assigned.entry(unit.get("UnitType").enumeration().unwrap_or_default()).or_insert(unit.id);
    }
    assigned
}

/// Ranges have no tolerance, so 1100 mm must be 1.1 m and not the double next to it. Fifteen digits
/// are what a double always holds.
fn without_noise(value: f64) -> f64 {
    let digits = 14.0 - value.abs().log10().floor();
    // Powers of ten are exact up to here, and so is then the division's result.
    if !(0.0..=22.0).contains(&digits) {
        return format!("{value:.14e}").parse().unwrap_or(value);
    }
    let scale = (0..digits as u32).fold(1.0, |scale, _| scale * 10.0);
    (value * scale).round() / scale
}

fn conversion(unit: Instance, steps: &mut u32) -> Option<Conversion> {
    *steps += 1;
    if *steps > MAX_STEPS {
        return None;
    }
    let conversion = match unit.class_name() {
        "IFCSIUNIT" if !matches!(unit.get("Prefix").token(), Token::Null | Token::Enumeration(_)) => return None,
        "IFCSIUNIT" => si_unit(&unit.get("Name").enumeration()?, unit.get("Prefix").enumeration().as_deref())?,
        "IFCDERIVEDUNIT" => {
            let mut factor = 1.0;
            for number in unit.get("Elements").references() {
                let element = unit.store.get(unit.store.find(number)?);
                factor *=
                    conversion(element.follow("Unit").next()?, steps)?.factor.powf(element.get("Exponent").number()?);
            }
            Conversion { factor, offset: 0.0 }
        }
        // IFC2X3 cannot state the offset, and exporters disagree on which way the factor goes.
        _ if unit.name().is_some_and(|name| name.to_lowercase().contains("fahrenheit")) => {
            Conversion { factor: 5.0 / 9.0, offset: 459.67 * 5.0 / 9.0 }
        }
        _ => {
            let measure = unit.follow("ConversionFactor").next()?;
            let base = conversion(measure.follow("UnitComponent").next()?, steps)?;
            let factor = measure.get("ValueComponent").number()? * base.factor;
            Conversion { factor, offset: base.offset - unit.get("ConversionOffset").number().unwrap_or(0.0) * factor }
        }
    };
    Some(conversion).filter(|it| it.factor.is_normal())
}

fn si_unit(name: &str, prefix: Option<&str>) -> Option<Conversion> {
    const LARGE: [&str; 6] = ["KILO", "MEGA", "GIGA", "TERA", "PETA", "EXA"];
    const SMALL: [&str; 6] = ["MILLI", "MICRO", "NANO", "PICO", "FEMTO", "ATTO"];
    let thousands =
        |prefixes: [&str; 6]| (1..).zip(prefixes).find(|&(_, it)| Some(it) == prefix).map(|(count, _)| 3 * count);
    let exponent: i32 = match prefix {
        None => 0,
        Some("DECA") => 1,
        Some("HECTO") => 2,
        Some("DECI") => -1,
        Some("CENTI") => -2,
        Some(_) => thousands(LARGE).or_else(|| Some(-thousands(SMALL)?))?,
    };
    let exponent = match name {
        "SQUARE_METRE" => 2 * exponent,
        "CUBIC_METRE" => 3 * exponent,
        "GRAM" => exponent - 3,
        _ => exponent,
    };
    Some(Conversion {
        factor: format!("1e{exponent}").parse().ok()?,
        offset: if name == "DEGREE_CELSIUS" { 273.15 } else { 0.0 },
    })
}
