//! Values as Python's `repr` and `str` write them, cut short where they would fill the screen.

use dashu_int::ops::BitTest;

use super::description::{Description, Part};
use super::value::{Held, Value};
use crate::report::show;

const MOST_ITEMS: usize = 100;
/// No item or character is begun past this length.
const MOST_BYTES: usize = 2000;
/// About as many digits as that.
const MOST_BITS: usize = 6600;

impl Value<'_> {
    pub(crate) fn repr(&self) -> String {
        let mut writer = Writer::default();
        writer.value(self);
        writer.text
    }

    pub(super) fn str(&self) -> String {
        self.characters().map_or_else(
            || self.repr(),
            |mut characters| {
                let start: String = characters.by_ref().take(MOST_BYTES).collect();
                start + characters.next().map_or("", |_| "...")
            },
        )
    }
}

#[derive(Default)]
struct Writer {
    text: String,
}

impl Writer {
    fn value(&mut self, value: &Value<'_>) {
        match value {
            _ if let Some(characters) = value.characters() => self.quoted(characters),
            Value::Int(number) if number.bit_len() <= MOST_BITS => self.text += &number.to_string(),
            Value::Int(number) => self.text += &show(number),
            Value::Bool(truth) => self.text += if *truth { "True" } else { "False" },
            Value::Float(number) => self.text += &float(*number),
            Value::Named(name) => self.text += name,
            Value::Str(text) => self.quoted(text.chars()),
            Value::Held(held) => self.held(*held),
        }
    }

    fn held(&mut self, held: Held<'_>) {
        let (open, close) = match held.description {
            Description::List { .. } => ("[", "]"),
            Description::Deque { .. } => ("deque([", "])"),
            Description::Bytes(text) => {
                self.text.push('b');
                return self.value(&held.value(Part::At(0), text));
            }
            Description::Range(parts) => {
                let [start, stop, step] = parts.map(|it| show(&held.word(it)));
                let step = if step == "1" { String::new() } else { format!(", {step}") };
                return self.text += &format!("range({start}, {stop}{step})");
            }
            Description::Table(table) => {
                return self.table(held, &table.name, table.values.is_some());
            }
            Description::Object(name, _) => {
                return self.items(&format!("{name}("), held.attributes(), ")", |this, it| {
                    this.text += &format!("{}=", it.0);
                    this.value(&it.1);
                });
            }
            _ if held.item(0).is_some() && held.item(1).is_none() => ("(", ",)"),
            _ => ("(", ")"),
        };
        self.items(open, (0..).map_while(|at| held.item(at)), close, |this, it| this.value(&it));
    }

    fn table(&mut self, held: Held<'_>, name: &str, has_values: bool) {
        let mut entries = held.entries().into_iter().flatten().peekable();
        let (open, close) = match name {
            _ if entries.peek().is_none() && !has_values => (format!("{name}("), ")"),
            "dict" | "set" => ("{".into(), "}"),
            _ => (format!("{name}({{"), "})"),
        };
        self.items(&open, entries, close, |this, (key, value)| {
            this.value(&key);
            if let Some(value) = value {
                this.text += ": ";
                this.value(&value);
            }
        });
    }

    fn items<T>(
        &mut self,
        open: &str,
        items: impl Iterator<Item = T>,
        close: &str,
        write: impl Fn(&mut Self, T),
    ) {
        self.text += open;
        for (index, item) in items.enumerate() {
            self.text += if index == 0 { "" } else { ", " };
            if index == MOST_ITEMS || self.text.len() > MOST_BYTES {
                self.text += "...";
                break;
            }
            write(self, item);
        }
        self.text += close;
    }

    fn quoted(&mut self, mut characters: impl Iterator<Item = char>) {
        let room = MOST_BYTES.saturating_sub(self.text.len());
        let shown: String = characters.by_ref().take(room).collect();
        let quote = if shown.contains('\'') && !shown.contains('"') { '"' } else { '\'' };
        self.text.push(quote);
        self.text.extend(shown.chars().map(|it| escaped(it, quote)));
        self.text.push(quote);
        self.text += characters.next().map_or("", |_| "...");
    }
}

fn escaped(character: char, quote: char) -> String {
    // Rust and Python agree on what is printable, if a combining mark is not the first character.
    let is_printable = || format!("a{character}").escape_debug().count() == 2;
    match (character, u32::from(character)) {
        _ if character == quote => format!("\\{quote}"),
        ('\\' | '\t' | '\n' | '\r', _) => character.escape_default().collect(),
        _ if matches!(character, '\'' | '"') || is_printable() => character.into(),
        (_, code @ ..0x100) => format!("\\x{code:02x}"),
        (_, code @ ..0x10000) => format!("\\u{code:04x}"),
        (_, code) => format!("\\U{code:08x}"),
    }
}

fn float(number: f64) -> String {
    let scientific = format!("{number:e}");
    let parts = scientific.split_once('e').and_then(|it| Some((it.0, it.1.parse::<i32>().ok()?)));
    match parts {
        None => scientific.to_lowercase(),
        Some((_, -4..16)) if number.fract() == 0.0 => format!("{number}.0"),
        Some((_, -4..16)) => number.to_string(),
        Some((digits, exponent)) => format!("{digits}e{exponent:+03}"),
    }
}
