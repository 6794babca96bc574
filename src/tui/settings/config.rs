//! The config file: the theme, the default strategy and the keys.

use std::{
    collections::BTreeMap,
    env,
    path::{Path, PathBuf},
};

use etcetera::BaseStrategy;
use serde::Deserialize;
use toml::Spanned;

use super::{file::SettingsFile, keys::Keymap, theme::Theme};
use crate::{
    report::files::{shown, with_home},
    syntax::Strategy,
};

#[derive(Clone, Debug, Default)]
pub struct Config {
    /// What [`Theme::load`] takes.
    pub theme: Option<String>,
    /// For programs that name no strategy of their own.
    pub strategy: Option<Strategy>,
    pub keys: Keymap,
    pub leaves_mouse: bool,
    /// Why the file that the user named is not in force.
    pub warning: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    theme: Option<Spanned<String>>,
    strategy: Option<Spanned<String>>,
    mouse: Option<bool>,
    #[serde(default)]
    keys: BTreeMap<Spanned<String>, String>,
}

impl Config {
    /// Reads the user's config file. A missing file is the default.
    pub fn load() -> Result<Self, String> {
        let named = env::var_os("BETASTEP_CONFIG").map(with_home);
        match (named.clone().or_else(usual_place), named) {
            (Some(path), _) if path.exists() => Self::read(&path),
            (_, Some(path)) if !path.as_os_str().is_empty() => {
                let name = shown(&path);
                let warning = format!("BETASTEP_CONFIG names {name}, and there is no such file");
                Ok(Self {
                    warning: Some(warning),
                    ..Self::default()
                })
            }
            _ => Ok(Self::default()),
        }
    }

    fn read(path: &Path) -> Result<Self, String> {
        let file = SettingsFile::read(path)?;
        let written: Written = file.parse()?;
        let mut config = Self {
            leaves_mouse: written.mouse == Some(false),
            ..Self::default()
        };
        if let Some(theme) = written.theme {
            let found = find_theme(theme.get_ref(), path);
            Theme::load(&found).map_err(|why| file.mistake(theme.span(), why))?;
            config.theme = Some(found);
        }
        if let Some(strategy) = written.strategy {
            let parsed = strategy.get_ref().parse();
            config.strategy = Some(parsed.map_err(|why| file.mistake(strategy.span(), why))?);
        }
        for (key, command) in &written.keys {
            let bound = config.keys.bind(key.get_ref(), command);
            bound.map_err(|why| file.mistake(key.span(), why))?;
        }
        Ok(config)
    }
}

fn usual_place() -> Option<PathBuf> {
    let folders = etcetera::choose_base_strategy().ok()?;
    Some(folders.config_dir().join("betastep").join("config.toml"))
}

/// A theme file is found from the config file's folder, wherever the program was started.
fn find_theme(theme: &str, config: &Path) -> String {
    let beside = config.parent().unwrap_or(config).join(with_home(theme));
    if Theme::is_built_in(theme) || !(beside.exists() || beside.extension().is_some()) {
        return theme.to_owned();
    }
    beside.display().to_string()
}
