//! The schema versions that IDS 1.0 can name.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Version {
    Ifc2x3,
    Ifc4,
    Ifc4x3,
}

impl Version {
    pub const ALL: [Version; 3] = [Version::Ifc2x3, Version::Ifc4, Version::Ifc4x3];

    /// The spelling that `ifcVersion` takes.
    pub fn name(self) -> &'static str {
        match self {
            Version::Ifc2x3 => "IFC2X3",
            Version::Ifc4 => "IFC4",
            Version::Ifc4x3 => "IFC4X3_ADD2",
        }
    }

    /// The version closest to any name that authors and exporters write, in any letter case.
    pub fn nearest(name: &str) -> Option<Version> {
        let name = name.trim().to_ascii_uppercase().replace('.', "X");
        let number = name.strip_prefix("IFC")?.trim_start_matches([' ', '_', '-']);
        match number.as_bytes() {
            [b'2', b'X', b'3', ..] => Some(Version::Ifc2x3),
            // IFC2X4 was the working title of IFC4.
            [b'2', b'X', b'4', ..] => Some(Version::Ifc4),
            [b'4', b'X' | b'_', b'1'..=b'9', ..] | [b'4', b'3', ..] => Some(Version::Ifc4x3),
            [b'4', ..] => Some(Version::Ifc4),
            _ => None,
        }
    }

    /// This version, then the others from nearest to farthest.
    pub fn by_distance(self) -> [Version; 3] {
        match self {
            Version::Ifc2x3 => Version::ALL,
            Version::Ifc4 => [Version::Ifc4, Version::Ifc4x3, Version::Ifc2x3],
            Version::Ifc4x3 => [Version::Ifc4x3, Version::Ifc4, Version::Ifc2x3],
        }
    }
}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn exporters_names_have_a_nearest_version() {
        for name in ["IFC4X3", "IFC4x3_RC2", "IFC4X3_TC1", "IFC4X1", "IFC4X2", "ifc4.3"] {
            assert_eq!(Version::nearest(name), Some(Version::Ifc4x3), "{name}");
        }
        for name in ["IFC4", "IFC4_ADD2", "IFC2X4_RC3"] {
            assert_eq!(Version::nearest(name), Some(Version::Ifc4), "{name}");
        }
        assert_eq!(Version::nearest("IFC2X3_TC1"), Some(Version::Ifc2x3));
        for name in ["IFC2X2_FINAL", "IFC20_LONGFORM", "IFC5", "AUTOMOTIVE_DESIGN", ""] {
            assert_eq!(Version::nearest(name), None, "{name}");
        }
    }
}
