//! The measures that have a unit, and the SI unit in which an IDS states each.

use std::sync::LazyLock;

use super::DataType;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Measure {
    /// The `UnitType` of the project unit that values of this measure are written in.
    pub unit_type: &'static str,
    pub symbol: &'static str,
}

impl Measure {
    /// The `UnitType` of every measure.
    pub fn unit_types() -> impl Iterator<Item = &'static str> {
        MEASURES.iter().map(|&(_, unit_type, _)| unit_type)
    }
}

impl DataType {
    /// The measure of this type, or of the type that it narrows.
    pub fn measure(self) -> Option<Measure> {
        static FOUND: LazyLock<Vec<Option<Measure>>> =
            LazyLock::new(|| DataType::all().map(|it| it.lineage().find_map(own_measure)).collect());
        FOUND[self.index()]
    }
}

fn own_measure(data_type: DataType) -> Option<Measure> {
    let name = data_type.name().strip_prefix("IFC")?.strip_suffix("MEASURE")?;
    let &(_, unit_type, symbol) = MEASURES.iter().find(|row| row.0 == name)?;
    Some(Measure { unit_type, symbol })
}

#[rustfmt::skip]
const MEASURES: &[(&str, &str, &str)] = &[
    ("ABSORBEDDOSE", "ABSORBEDDOSEUNIT", "Gy"),
    ("ACCELERATION", "ACCELERATIONUNIT", "m/s²"),
    ("AMOUNTOFSUBSTANCE", "AMOUNTOFSUBSTANCEUNIT", "mol"),
    ("ANGULARVELOCITY", "ANGULARVELOCITYUNIT", "rad/s"),
    ("AREADENSITY", "AREADENSITYUNIT", "kg/m²"),
    ("AREA", "AREAUNIT", "m²"),
    ("CURVATURE", "CURVATUREUNIT", "rad/m"),
    ("DOSEEQUIVALENT", "DOSEEQUIVALENTUNIT", "Sv"),
    ("DYNAMICVISCOSITY", "DYNAMICVISCOSITYUNIT", "Pa·s"),
    ("ELECTRICCAPACITANCE", "ELECTRICCAPACITANCEUNIT", "F"),
    ("ELECTRICCHARGE", "ELECTRICCHARGEUNIT", "C"),
    ("ELECTRICCONDUCTANCE", "ELECTRICCONDUCTANCEUNIT", "S"),
    ("ELECTRICCURRENT", "ELECTRICCURRENTUNIT", "A"),
    ("ELECTRICRESISTANCE", "ELECTRICRESISTANCEUNIT", "Ω"),
    ("ELECTRICVOLTAGE", "ELECTRICVOLTAGEUNIT", "V"),
    ("ENERGY", "ENERGYUNIT", "J"),
    ("FORCE", "FORCEUNIT", "N"),
    ("FREQUENCY", "FREQUENCYUNIT", "Hz"),
    ("HEATFLUXDENSITY", "HEATFLUXDENSITYUNIT", "W/m²"),
    ("HEATINGVALUE", "HEATINGVALUEUNIT", "J/kg"),
    ("ILLUMINANCE", "ILLUMINANCEUNIT", "lx"),
    ("INDUCTANCE", "INDUCTANCEUNIT", "H"),
    ("INTEGERCOUNTRATE", "INTEGERCOUNTRATEUNIT", "1/s"),
    ("IONCONCENTRATION", "IONCONCENTRATIONUNIT", "mol/m³"),
    ("ISOTHERMALMOISTURECAPACITY", "ISOTHERMALMOISTURECAPACITYUNIT", "m³/kg"),
    ("KINEMATICVISCOSITY", "KINEMATICVISCOSITYUNIT", "m²/s"),
    ("LENGTH", "LENGTHUNIT", "m"),
    ("LINEARFORCE", "LINEARFORCEUNIT", "N/m"),
    ("LINEARMOMENT", "LINEARMOMENTUNIT", "N·m/m"),
    ("LINEARSTIFFNESS", "LINEARSTIFFNESSUNIT", "N/m"),
    ("LINEARVELOCITY", "LINEARVELOCITYUNIT", "m/s"),
    ("LUMINOUSFLUX", "LUMINOUSFLUXUNIT", "lm"),
    ("LUMINOUSINTENSITYDISTRIBUTION", "LUMINOUSINTENSITYDISTRIBUTIONUNIT", "cd/lm"),
    ("LUMINOUSINTENSITY", "LUMINOUSINTENSITYUNIT", "cd"),
    ("MAGNETICFLUXDENSITY", "MAGNETICFLUXDENSITYUNIT", "T"),
    ("MAGNETICFLUX", "MAGNETICFLUXUNIT", "Wb"),
    ("MASSDENSITY", "MASSDENSITYUNIT", "kg/m³"),
    ("MASSFLOWRATE", "MASSFLOWRATEUNIT", "kg/s"),
    ("MASS", "MASSUNIT", "kg"),
    ("MASSPERLENGTH", "MASSPERLENGTHUNIT", "kg/m"),
    ("MODULUSOFELASTICITY", "MODULUSOFELASTICITYUNIT", "N/m²"),
    ("MODULUSOFLINEARSUBGRADEREACTION", "MODULUSOFLINEARSUBGRADEREACTIONUNIT", "N/m²"),
    ("MODULUSOFROTATIONALSUBGRADEREACTION", "MODULUSOFROTATIONALSUBGRADEREACTIONUNIT", "N·m/(m·rad)"),
    ("MODULUSOFSUBGRADEREACTION", "MODULUSOFSUBGRADEREACTIONUNIT", "N/m³"),
    ("MOISTUREDIFFUSIVITY", "MOISTUREDIFFUSIVITYUNIT", "m³/s"),
    ("MOLECULARWEIGHT", "MOLECULARWEIGHTUNIT", "kg/mol"),
    ("MOMENTOFINERTIA", "MOMENTOFINERTIAUNIT", "m⁴"),
    ("PH", "PHUNIT", "pH"),
    ("PLANARFORCE", "PLANARFORCEUNIT", "Pa"),
    ("PLANEANGLE", "PLANEANGLEUNIT", "rad"),
    ("POWER", "POWERUNIT", "W"),
    ("PRESSURE", "PRESSUREUNIT", "Pa"),
    ("RADIOACTIVITY", "RADIOACTIVITYUNIT", "Bq"),
    ("ROTATIONALFREQUENCY", "ROTATIONALFREQUENCYUNIT", "Hz"),
    ("ROTATIONALMASS", "ROTATIONALMASSUNIT", "kg·m²"),
    ("ROTATIONALSTIFFNESS", "ROTATIONALSTIFFNESSUNIT", "N·m/rad"),
    ("SECTIONALAREAINTEGRAL", "SECTIONAREAINTEGRALUNIT", "m⁵"),
    ("SECTIONMODULUS", "SECTIONMODULUSUNIT", "m³"),
    ("SHEARMODULUS", "SHEARMODULUSUNIT", "N/m²"),
    ("SOLIDANGLE", "SOLIDANGLEUNIT", "sr"),
    ("SOUNDPOWERLEVEL", "SOUNDPOWERLEVELUNIT", "dB"),
    ("SOUNDPOWER", "SOUNDPOWERUNIT", "W"),
    ("SOUNDPRESSURELEVEL", "SOUNDPRESSURELEVELUNIT", "dB"),
    ("SOUNDPRESSURE", "SOUNDPRESSUREUNIT", "Pa"),
    ("SPECIFICHEATCAPACITY", "SPECIFICHEATCAPACITYUNIT", "J/(kg·K)"),
    ("TEMPERATUREGRADIENT", "TEMPERATUREGRADIENTUNIT", "K/m"),
    ("TEMPERATURERATEOFCHANGE", "TEMPERATURERATEOFCHANGEUNIT", "K/s"),
    ("THERMALADMITTANCE", "THERMALADMITTANCEUNIT", "W/(m²·K)"),
    ("THERMALCONDUCTIVITY", "THERMALCONDUCTANCEUNIT", "W/(m·K)"),
    ("THERMALEXPANSIONCOEFFICIENT", "THERMALEXPANSIONCOEFFICIENTUNIT", "1/K"),
    ("THERMALRESISTANCE", "THERMALRESISTANCEUNIT", "m²·K/W"),
    ("THERMALTRANSMITTANCE", "THERMALTRANSMITTANCEUNIT", "W/(m²·K)"),
    ("THERMODYNAMICTEMPERATURE", "THERMODYNAMICTEMPERATUREUNIT", "K"),
    ("TIME", "TIMEUNIT", "s"),
    ("TORQUE", "TORQUEUNIT", "N·m"),
    ("VAPORPERMEABILITY", "VAPORPERMEABILITYUNIT", "kg/(s·m·Pa)"),
    ("VOLUME", "VOLUMEUNIT", "m³"),
    ("VOLUMETRICFLOWRATE", "VOLUMETRICFLOWRATEUNIT", "m³/s"),
    ("WARPINGCONSTANT", "WARPINGCONSTANTUNIT", "m⁶"),
    ("WARPINGMOMENT", "WARPINGMOMENTUNIT", "N·m²"),
];

#[cfg(test)]
mod tests {
    use super::*;
    use crate::schema::Version;

    #[test]
    fn every_row_names_a_real_measure_and_unit_type() {
        let unit_types: Vec<_> = ["IfcUnitEnum", "IfcDerivedUnitEnum"]
            .into_iter()
            .flat_map(|name| DataType::any_case(name).unwrap().values(Version::Ifc4x3))
            .collect();
        for (name, unit_type, _) in MEASURES {
            assert!(DataType::any_case(&format!("IFC{name}MEASURE")).is_some(), "{name}");
            assert!(unit_types.contains(unit_type), "{unit_type}");
        }
    }

    #[test]
    fn a_narrowed_measure_has_the_unit_of_its_parent() {
        let symbol = |name| DataType::any_case(name).unwrap().measure().map(|measure| measure.symbol);
        assert_eq!(symbol("IfcNonNegativeLengthMeasure"), Some("m"));
        assert_eq!(symbol("IfcReal"), None);
    }
}
