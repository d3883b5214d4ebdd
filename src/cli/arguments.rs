//! Commands, flags and help.

use std::path::PathBuf;

use clap::builder::PossibleValue;
use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::report::Format;

const EXAMPLES: &str = "\
Examples:
  ids-lsp check doors.ids --model house.ifc   Lint a file and check a model against it
  ids-lsp check specs/                        Check every .ids file in a folder
  ids-lsp fix old.ids                         Apply the safe fixes, such as upgrading a draft
  ids-lsp import book.xlsx --output book.ids  Make an IDS of a spreadsheet
  ids-lsp explain partof-optional             Read why a rule exists";

const CHECK_HELP: &str = "\
Without --model, the models come from the nearest ids-lsp.toml, or else NAME.ifc beside NAME.ids.

Exit code: 0 when all is well; 1 when there is an error or a specification does not pass;
2 when the job could not be done.

Examples:
  ids-lsp check doors.ids --model house.ifc
  ids-lsp check project.ids --model \"models/*.ifc\" --federated
  ids-lsp check specs/ --no-model
  ids-lsp check doors.ids --format html --output report.html
  ids-lsp check doors.ids --format xlsx --output failures.xlsx";

const FIX_HELP: &str = "\
Examples:
  ids-lsp fix specs/
  ids-lsp fix doors.ids --unsafe --diff";

const FORMAT_HELP: &str = "\
Only the white space between elements changes. A file keeps its own indentation, or gets two spaces.

Exit code: 0 when all is well; 1 when --check finds a file to change; 2 when a file cannot be read
or written, or has broken XML.

Examples:
  ids-lsp format exported.ids
  ids-lsp format specs/ --check";

const IMPORT_HELP: &str = "\
The sheet has the IDS4ALL layout: a header row with columns such as A.Entity, R.PropertySet and R.Property.
To get a workbook to start from, export any IDS file. Each finding names its cell.

Exit code: 0 when all is well; 1 when the IDS is written but has an error; 2 when none is written.

Examples:
  ids-lsp import requirements.xlsx --output requirements.ids
  ids-lsp import doors.csv --output doors.ids --force";

const EXPORT_HELP: &str = "\
The workbook has a row for each requirement, and `ids-lsp import` makes the same IDS of it again.
For a table of a model's failures, use `ids-lsp check --format xlsx`.

Example:
  ids-lsp export doors.ids --output doors.xlsx";

/// Language server and checker for buildingSMART IDS files. Without a command, it serves an editor.
#[derive(Parser)]
#[command(name = "ids-lsp", version, after_help = EXAMPLES, args_conflicts_with_subcommands = true)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// Serve an editor on standard input and output (the default)
    #[arg(long)]
    pub stdio: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Lint IDS files and check IFC models against them
    #[command(after_help = CHECK_HELP)]
    Check(Check),
    /// Apply fixes to IDS files
    #[command(after_help = FIX_HELP)]
    Fix(Fix),
    /// Lay IDS files out with one element a line
    #[command(after_help = FORMAT_HELP)]
    Format(Reformat),
    /// Make an IDS file of a spreadsheet
    #[command(after_help = IMPORT_HELP)]
    Import(Import),
    /// Write an IDS file as a spreadsheet, to review or edit
    #[command(after_help = EXPORT_HELP)]
    Export(Export),
    /// Say why a rule exists, with a wrong and a right example
    Explain {
        /// A code such as partof-optional; leave it out to list them all
        code: Option<String>,
    },
    /// The child process that makes a model's shapes
    #[command(name = crate::geometry::MESH_COMMAND, hide = true)]
    Mesh { model: PathBuf },
}

#[derive(Args)]
pub struct Check {
    /// IDS files, or folders of them
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// An IFC model to check; give it again for more
    #[arg(long = "model", value_name = "FILE")]
    pub models: Vec<String>,
    /// Only lint, whatever models are configured
    #[arg(long, conflicts_with = "models")]
    pub no_model: bool,
    /// Check the models as parts of one project, so that a specification may select nothing in some of them
    #[arg(long)]
    pub federated: bool,
    /// What to write
    #[arg(long, value_enum, default_value_t = Format::Text)]
    pub format: Format,
    /// Leave the 3D view out of an HTML report, and the building out of a BCF report's snapshots
    #[arg(long)]
    pub no_geometry: bool,
    /// Write to a file instead of standard output
    #[arg(long, value_name = "FILE")]
    pub output: Option<PathBuf>,
    /// Exit with 0 instead of 1
    #[arg(long)]
    pub exit_zero: bool,
}

#[derive(Args)]
pub struct Reformat {
    /// IDS files, or folders of them
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// List the files that would change, without writing them
    #[arg(long)]
    pub check: bool,
}

#[derive(Args)]
pub struct Fix {
    /// IDS files, or folders of them
    #[arg(required = true, value_name = "PATH")]
    pub paths: Vec<PathBuf>,
    /// Also apply fixes that choose the most likely meaning
    #[arg(long = "unsafe")]
    pub allow_unsafe: bool,
    /// Show the changes without writing them
    #[arg(long)]
    pub diff: bool,
}

#[derive(Args)]
pub struct Import {
    /// An xlsx, xls, ods or CSV file
    #[arg(value_name = "BOOK")]
    pub book: PathBuf,
    /// The IDS file to write
    #[arg(long, value_name = "FILE.ids")]
    pub output: PathBuf,
    /// Replace that file if it exists
    #[arg(long)]
    pub force: bool,
}

#[derive(Args)]
pub struct Export {
    /// The IDS file
    #[arg(value_name = "FILE.ids")]
    pub file: PathBuf,
    /// The workbook to write
    #[arg(long, value_name = "BOOK.xlsx")]
    pub output: PathBuf,
}

impl ValueEnum for Format {
    fn value_variants<'a>() -> &'a [Format] {
        Format::ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        Some(PossibleValue::new(self.name()).help(self.description()))
    }
}
