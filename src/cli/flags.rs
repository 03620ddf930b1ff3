//! The settings of a request as flags, and back.

use clap::builder::{PossibleValue, PossibleValuesParser, RangedU64ValueParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches};
use serde_json::Value;

use crate::api::{Keys, Setting, Takes};

pub fn flag(setting: &Setting) -> Arg {
    let arg = Arg::new(setting.key).long(setting.key).help(setting.help);
    let text = |own: &str| Ok::<_, String>(Value::from(own));
    match setting.takes {
        Takes::Nothing => arg.action(ArgAction::SetTrue),
        Takes::Text(name) => arg.value_name(name).value_parser(text),
        Takes::Texts(name) => {
            arg.value_name(name).value_parser(text).action(ArgAction::Append).allow_hyphen_values(true)
        }
        Takes::Whole(low, high) => arg
            .value_name("N")
            .value_parser(RangedU64ValueParser::<usize>::new().range(low as u64..=high as u64).map(Value::from)),
        Takes::OneOf(_) => {
            let words = setting.takes.words().map(|own| PossibleValue::new(own[0]).aliases(own[1..].to_vec()));
            arg.value_name("WORD").ignore_case(true).value_parser(PossibleValuesParser::new(words).map(Value::from))
        }
        Takes::Parsed { name, parse, .. } => arg.value_name(name).value_parser(parse).allow_hyphen_values(true),
    }
}

/// Those of the settings that were given.
pub fn keys<'a>(matches: &ArgMatches, settings: impl Iterator<Item = &'a Setting>) -> Keys {
    let value = |Setting { key, takes, .. }: &Setting| match takes {
        _ if !matches.ids().any(|id| id == key) => None,
        Takes::Nothing => matches.get_flag(key).then_some(Value::Bool(true)),
        Takes::Texts(_) => Some(matches.get_many::<Value>(key)?.cloned().collect()),
        _ => matches.get_one::<Value>(key).cloned(),
    };
    Keys(settings.filter_map(|setting| Some((setting.key.to_owned(), value(setting)?))).collect())
}

pub fn size(text: &str) -> Result<u64, String> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = [("k", 10), ("", 20), ("m", 20), ("g", 30), ("t", 40)].into_iter().find(|(name, _)| {
        let unit = unit.to_lowercase();
        unit == *name || !name.is_empty() && [format!("{name}b"), format!("{name}ib")].contains(&unit)
    });
    let bytes =
        number.trim().parse::<f64>().ok().zip(unit).map(|(number, (_, bits))| (number * (1u64 << bits) as f64) as u64);
    bytes.filter(|&bytes| bytes > 0).ok_or_else(|| "expected a size such as 500M or 2G".to_owned())
}
