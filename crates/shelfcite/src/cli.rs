//! The command line, whose doc comments are its help.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};
use shelfcite_citations::{Format, Locale};
use shelfcite_store::{BarcodeField, Encoding};

/// Cite a book from its ISBN or its library label.
#[derive(Parser)]
#[command(name = "shelfcite", version)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Args)]
#[command(next_help_heading = "For every command")]
pub struct Common {
    /// The folder that holds the database [default: ~/.local/share/shelfcite]
    #[arg(long, global = true, value_name = "DIR", env = "SHELFCITE_DATA")]
    pub data: Option<PathBuf>,
    /// The settings, in TOML
    #[arg(long, global = true, value_name = "FILE", env = "SHELFCITE_CONFIG")]
    pub config: Option<PathBuf>,
    /// Use only the local catalogue and the cache
    #[arg(long, global = true)]
    pub offline: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Serve the app and the API
    Serve(Serve),
    /// Print the barcodes in pictures, as path, symbology and text between tabs
    Scan {
        /// JPEG, PNG or WebP files
        #[arg(required = true, value_name = "IMAGE")]
        images: Vec<PathBuf>,
    },
    /// Load MARC or CSV files into the local catalogue
    Import(Import),
    /// Print the references for ISBNs, library barcodes, ISSNs, ISMNs and DOIs
    Cite(Cite),
    /// Check the settings, and try each source
    Check {
        /// Barcodes and ISBNs that the sources should know
        #[arg(value_name = "VALUE")]
        values: Vec<String>,
    },
    /// Print the usage figures
    Stats(Stats),
    /// Copy the database, which may be in use
    Backup {
        /// A new file, or a folder to put a dated one in
        #[arg(default_value = ".")]
        destination: PathBuf,
    },
    /// Print the script that completes this command in a shell
    Completions { shell: clap_complete::Shell },
}

#[derive(Args)]
pub struct Serve {
    /// The address and port [default: 127.0.0.1:8080, or 0.0.0.0:8443 with --self-signed]
    #[arg(long, value_name = "ADDR")]
    pub listen: Option<String>,
    /// Serve sample books and figures from a throwaway database
    #[arg(long)]
    pub demo: bool,
    /// Serve HTTPS with this PEM certificate chain
    #[arg(long, value_name = "FILE", requires = "tls_key")]
    pub tls_cert: Option<PathBuf>,
    /// The certificate's PEM private key
    #[arg(long, value_name = "FILE", requires = "tls_cert")]
    pub tls_key: Option<PathBuf>,
    /// For a trial on a phone: make a certificate, and print the address as a QR code
    #[arg(long, conflicts_with = "tls_cert")]
    pub self_signed: bool,
    /// How to write the log, which goes to standard error
    #[arg(long, value_name = "FORMAT", default_value = "text")]
    pub log_format: LogFormat,
    /// Log the route, status and time of each request, but never its values
    #[arg(long)]
    pub log_requests: bool,
    /// For developers: serve the app from this folder, not from the binary
    #[arg(long, value_name = "DIR")]
    pub app: Option<PathBuf>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum LogFormat {
    Text,
    Json,
}

#[derive(Args)]
pub struct Import {
    /// ISO 2709, MARCXML, MARC-in-JSON, .mrk or CSV, gzipped or not
    #[arg(required = true, value_name = "FILE")]
    pub files: Vec<PathBuf>,
    /// The MARC field and subfield that hold item barcodes, such as 949i [default: the usual ones]
    #[arg(long, value_name = "FIELD", value_delimiter = ',')]
    pub barcode_field: Vec<BarcodeField>,
    /// The code page of text that is not Unicode or MARC-8, such as windows-1250 [default: guessed]
    #[arg(long, value_name = "NAME")]
    pub encoding: Option<Encoding>,
    /// Also drop every record that is not in these files
    #[arg(long)]
    pub replace: bool,
}

#[derive(Args)]
pub struct Cite {
    /// The numbers; - reads one a line from standard input
    #[arg(required = true, value_name = "VALUE")]
    pub values: Vec<String>,
    /// The citation style [default: the library's]
    #[arg(long, value_name = "ID")]
    pub style: Option<String>,
    /// text, html, rtf, bibtex, ris or csl-json
    #[arg(long, default_value = "text")]
    pub format: Format,
    /// en-GB or en-US [default: the library's]
    #[arg(long)]
    pub locale: Option<Locale>,
}

#[derive(Args)]
pub struct Stats {
    /// The first day, such as 2026-09-01 [default: 29 days before the last]
    #[arg(long, value_name = "DATE")]
    pub from: Option<String>,
    /// The last day [default: today]
    #[arg(long, value_name = "DATE")]
    pub to: Option<String>,
    #[arg(long, default_value = "text")]
    pub format: StatsFormat,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum StatsFormat {
    Text,
    Csv,
    Json,
}
