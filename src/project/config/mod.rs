//! `shadelint.toml`. It makes a [`Target`] of each file.

mod allow;
mod globs;
mod problem;
mod settings;
mod variants;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashSet;
use toml::Spanned;

pub use allow::{Allow, apply as apply_allows};
pub use variants::DefineSet;

use super::Target;
use super::files::{Files, digest, unreadable};
use super::paths::locate;
use super::trace::Digest;
use crate::cost::budget::Budget;
use crate::options::Options;
use crate::report::Remark;
use crate::source::decode::decode;
use crate::support::paths::{Shown, relative_to};
use globs::Globs;
use problem::{Checked, Problem};
use settings::{Folder, Settings, Table};

const FORMAT_VERSION: i64 = 1;

/// One configuration file, checked.
#[derive(Debug)]
pub struct Config {
    pub path: PathBuf,
    /// Of its text.
    pub digest: Digest,
    /// The absolute folder that its globs start from.
    pub root: PathBuf,
    exclude: Globs,
    /// The top level, then each override in order.
    layers: Vec<(Globs, Settings)>,
    /// Each with its line.
    budgets: Vec<(Globs, Budget, usize)>,
    pairs: Vec<[PathBuf; 2]>,
    pub allows: Vec<Allow>,
}

impl Config {
    /// The error names the file, line and column.
    pub fn load(path: &Path, files: &Files) -> Result<Self, String> {
        let bytes = files.read(usize::MAX, path).map_err(|error| unreadable(path, &error))?;
        let text = decode(&bytes);
        Self::parse(path, &text, files).map_err(|problem| problem.describe(path, &text))
    }

    fn parse(path: &Path, text: &str, files: &Files) -> Checked<Self> {
        // A newer format must be named as such, and not by the first key that this one lacks.
        #[derive(serde::Deserialize)]
        struct Versioned {
            version: Option<Spanned<i64>>,
        }
        let version = toml::from_str::<Versioned>(text)?.version;
        if let Some(version) = version.filter(|version| *version.get_ref() != FORMAT_VERSION) {
            return Err(Problem::at(&version, format!("this shadelint reads only `version = {FORMAT_VERSION}`")));
        }
        let mut table: Table = toml::from_str(text)?;
        let folder = Folder { path: path.parent().unwrap_or(Path::new("")), files };
        if let Some(files) = &table.files {
            return Err(Problem::at(files, "`files` belongs in an `[[override]]`; use `exclude` to leave files out"));
        }
        let budget = |budget: &Spanned<Budget>| {
            budget.get_ref().validate().map_err(|message| Problem::at(budget, message))?;
            let files: Vec<_> =
                budget.get_ref().files.iter().map(|glob| Spanned::new(budget.span(), glob.clone())).collect();
            Ok((Globs::or_all(&files)?, budget.get_ref().clone(), problem::position(text, budget.span().start).0))
        };
        let mut layers = vec![(Globs::All, Settings::check(&table, folder)?)];
        for inner in std::mem::take(&mut table.overrides) {
            layers.push((Table::override_files(&inner)?, Settings::check(inner.get_ref(), folder)?));
        }
        Ok(Self {
            path: path.to_owned(),
            digest: digest(&text),
            root: locate(path).parent().map(Path::to_owned).unwrap_or_default(),
            exclude: Globs::new(&table.exclude)?,
            layers,
            budgets: table.budget.iter().map(budget).collect::<Checked<_>>()?,
            pairs: table.pair.iter().map(|pair| pair.check(folder)).collect::<Checked<_>>()?,
            allows: table.allow.iter().map(|allow| Allow::check(allow, text)).collect::<Checked<_>>()?,
        })
    }

    pub fn excludes(&self, file: &Path) -> bool {
        self.exclude.matches(&relative_to(&self.root, &locate(file)))
    }

    /// A remark for each budget whose GPU is not among the `estimated` ones.
    pub fn idle_budgets<'a>(&'a self, estimated: &'a FxHashSet<String>) -> impl Iterator<Item = Remark> + 'a {
        self.budgets.iter().filter_map(|(_, budget, line)| {
            let gpu = &budget.gpu()?.name;
            let message = format!("this `[[budget]]` checks nothing, because {gpu} is not selected");
            (!estimated.contains(gpu)).then(|| Remark::new(self.path.shown(), *line, message))
        })
    }

    /// The settings for one shader, with `flags` winning over this file.
    pub fn target(self: &Arc<Self>, file: &Path, flags: &Options) -> Result<Target, String> {
        let located = locate(file);
        let name = relative_to(&self.root, &located);
        let layers: Vec<&Settings> =
            self.layers.iter().filter(|(files, _)| files.matches(&name)).map(|(_, settings)| settings).collect();
        let configured = layers.iter().fold(Options::default(), |below, settings| settings.over(below));
        let variants = variants::expand(&layers, flags)
            .map_err(|problem| format!("{}: {}: {problem}", self.path.shown(), name.shown()))?;
        let budgets = self.budgets.iter().filter(|(files, ..)| files.matches(&name));
        let configured =
            budgets.clone().filter_map(|(_, it, _)| it.device()).fold(configured, Options::with_extra_device);
        let directions = self.pairs.iter().flat_map(|[first, second]| [(first, second), (second, first)]);
        let partners: Vec<PathBuf> =
            directions.filter(|(own, _)| locate(own) == located).map(|(_, partner)| partner.clone()).collect();
        Ok(Target {
            partners: (!partners.is_empty()).then_some(partners),
            budgets: budgets.map(|(_, budget, _)| budget.clone()).collect(),
            allows: self.allows.iter().map(|allow| allow.for_shader(&self.root, &name)).collect(),
            variants,
            config: Some(Arc::clone(self)),
            ..Target::new(file, flags.over(configured))
        })
    }
}
