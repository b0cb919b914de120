//! Terms and types as text (SPEC.md, "Printing").
//!
//! Whatever the hints and free names are, the text reads as this term and no other. Sharing can
//! make text exponentially long, so each printer takes a limit in bytes and gives `None` past it.

use crate::distinct::Context;
use crate::term::{Name, Node, Term};
use crate::types::{Multiset, Type, Types};
use std::collections::{BTreeSet, HashMap};

/// Whether a name can stand without quotes: it is an identifier, and hides or reorders nothing.
pub fn is_plain(name: &str) -> bool {
    let is_safe = |c: char| match c {
        // Letters that look like λ or like punctuation.
        'λ' | 'ƛ' | '𝛌' | '𝜆' | '𝝀' | '𝝺' | '𝞴' | '\u{a4f8}'..='\u{a4fd}' => false,
        // Letters that show nothing of their own.
        '\u{345}' | '\u{115f}' | '\u{1160}' | '\u{3164}' | '\u{ffa0}' => false,
        // Scripts that are written from right to left.
        '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{feff}' => false,
        '\u{10800}'..='\u{10fff}' | '\u{1e800}'..='\u{1efff}' => false,
        _ => c.is_alphanumeric() || c == '_' || c == '\'',
    };
    let starts_well = name.starts_with(|c: char| c.is_alphabetic() || c == '_');
    starts_well && name.chars().all(is_safe) && name != "let" && name != "in"
}

/// The name itself if it is plain, or else in quotes, with all but printable ASCII escaped.
pub fn quote(name: &str) -> String {
    if is_plain(name) { name.to_string() } else { format!("\"{}\"", name.escape_default()) }
}

/// The text of each variable and binder. A binder is renamed if it would capture: a variable, or
/// one of the `reserved` names, which count as used at a hole. The `fixed` ones are meant to.
pub fn names(term: &Term, reserved: &[Name], fixed: &HashMap<usize, Name>) -> Vec<Name> {
    let nodes = term.nodes();
    let mut names = vec![Name::from(""); nodes.len()];
    // The occurrences of each binder's variable, and of each name that has been given out.
    let mut bound = vec![vec![]; nodes.len()];
    let mut uses: HashMap<Name, BTreeSet<usize>> = HashMap::new();
    let mut scope: Vec<usize> = Vec::new();
    for (at, node) in nodes.iter().enumerate() {
        scope.truncate(term.place(at).depth as usize);
        let mut record = |name: &Name| uses.entry(name.clone()).or_default().extend([at]);
        match node {
            Node::Bound(index) => bound[scope[scope.len() - 1 - *index as usize]].push(at),
            Node::Free(name) => record(name),
            Node::Hole(_) => reserved.iter().for_each(record),
            Node::Abs(_) | Node::Closure(_) => scope.push(at),
            Node::App => {}
        }
    }
    for (name, occurrences) in &uses {
        let quoted = Name::from(quote(name));
        occurrences.iter().for_each(|&at| names[at] = quoted.clone());
    }

    let mut suffixes: HashMap<Name, u64> = HashMap::new();
    for (at, node) in nodes.iter().enumerate() {
        // Explicit substitutions pile up, and are easier to tell apart if none repeats a name.
        let avoided = match node {
            Node::Abs(_) => at..term.place(at).end as usize,
            Node::Closure(_) => 0..nodes.len(),
            _ => continue,
        };
        let usable = |hint: &Name| hint.len() <= 100 && is_plain(hint);
        let hint = node.hint().0.filter(usable).unwrap_or("x".into());
        let mut name = hint.clone();
        while uses.get(&name).is_some_and(|all| all.range(avoided.clone()).next().is_some()) {
            let suffix = suffixes.entry(hint.clone()).or_default();
            *suffix += 1;
            name = format!("{hint}{suffix}").into();
        }
        name = fixed.get(&at).map_or(name, |fixed| quote(fixed).into());
        bound[at].push(at);
        bound[at].iter().for_each(|&occurrence| names[occurrence] = name.clone());
        uses.entry(name).or_default().extend(&bound[at]);
    }
    names
}

enum Piece<'a, T> {
    Text(&'a str),
    Part(T),
}
use Piece::{Part, Text};

/// Writes out `root`, where `expand` lists the pieces of a part from left to right.
fn write<'a, T>(root: T, limit: usize, expand: impl Fn(T) -> Vec<Piece<'a, T>>) -> Option<String> {
    let mut text = String::new();
    let mut todo = vec![Part(root)];
    while let Some(piece) = todo.pop() {
        match piece {
            Text(more) if text.len() + more.len() > limit => return None,
            Text(more) => text.push_str(more),
            Part(part) => todo.extend(expand(part).into_iter().rev()),
        }
    }
    Some(text)
}

/// Writes a term with these names, and ⟦ ⟧ around the `marked` occurrences, which are sorted.
pub fn term(term: &Term, names: &[Name], marked: &[usize], limit: usize) -> Option<String> {
    // A part says whether an application, and whether an abstraction, needs brackets there.
    write((0, false, false), limit, |(at, tight, applied): (usize, bool, bool)| {
        let (name, second) = (Text(&names[at]), || term.argument(at));
        let (mut pieces, bracketed) = match term.nodes()[at] {
            Node::Bound(_) | Node::Free(_) => (vec![name], false),
            Node::Hole(_) => (vec![Text("□")], false),
            Node::Abs(_) => {
                (vec![Text("λ"), name, Text("."), Part((at + 1, false, false))], applied)
            }
            Node::App => {
                (vec![Part((at + 1, false, true)), Text(" "), Part((second(), true, true))], tight)
            }
            Node::Closure(_) => {
                let (body, content) = (Part((at + 1, true, true)), Part((second(), false, false)));
                (vec![body, Text("["), name, Text("\\"), content, Text("]")], false)
            }
        };
        let is_marked = marked.binary_search(&at).is_ok();
        if is_marked || bracketed {
            pieces.insert(0, Text(if is_marked { "⟦" } else { "(" }));
            pieces.push(Text(if is_marked { "⟧" } else { ")" }));
        }
        pieces
    })
}

impl Term {
    /// The term in the named syntax, or `None` if that takes more than `limit` bytes.
    pub fn print(&self, limit: usize) -> Option<String> {
        self.print_marked(&[], limit)
    }

    pub(crate) fn print_marked(&self, marked: &[usize], limit: usize) -> Option<String> {
        // Each node takes a byte or more, and naming them all would cost more than checking.
        let fits = self.nodes().len() <= limit;
        fits.then(|| term(self, &names(self, &[], &HashMap::new()), marked, limit))?
    }
}

impl Context {
    /// The context in the named syntax, or `None` if that takes more than `limit` bytes.
    pub fn print(&self, limit: usize) -> Option<String> {
        let (context, names) = self.named();
        term(context, &names, &[], limit)
    }

    #[doc(hidden)]
    pub fn named(&self) -> (&Term, Vec<Name>) {
        let fixed = self.captured.iter().map(|(name, &(at, _))| (at, name.clone())).collect();
        (&self.term, names(&self.term, &self.names, &fixed))
    }
}

/// A hundred bytes of file can hold a type of any length, so no limit lifts this one.
const LONGEST_TYPE: usize = 1 << 24;

/// A type, or what is left of a multiset after some copies of its first member.
enum TypePart<'a> {
    One(Type),
    Members(&'a Multiset, u32),
}

impl Types {
    pub fn print(&self, index: Type, limit: usize) -> Option<String> {
        self.write(TypePart::One(index), limit)
    }

    /// Γ, as `x : [σ, σ], y : [τ]`.
    pub fn print_context(&self, limit: usize) -> Option<String> {
        let mut text = String::new();
        for (name, multiset) in self.hypotheses().filter(|(_, multiset)| !multiset.is_empty()) {
            let left = limit.min(LONGEST_TYPE).checked_sub(text.len())?;
            let members = self.write(TypePart::Members(multiset, 0), left)?;
            let comma = if text.is_empty() { "" } else { ", " };
            text += &format!("{comma}{} : [{members}]", quote(name));
        }
        Some(text)
    }

    fn write(&self, root: TypePart, limit: usize) -> Option<String> {
        use TypePart::{Members, One};
        write(root, limit.min(LONGEST_TYPE), |part| match part {
            One(index) => match self.arrow(index) {
                Some((from, to)) => {
                    vec![Text("["), Part(Members(from, 0)), Text("] -> "), Part(One(to))]
                }
                None => vec![Text(self.atoms.get(index as usize).map_or("no type", |name| name))],
            },
            Members([], _) => vec![],
            Members(&[(last, count)], done) if done + 1 == count => vec![Part(One(last))],
            Members([(_, count), rest @ ..], done) if done == *count => {
                vec![Part(Members(rest, 0))]
            }
            Members(all, done) => {
                vec![Part(One(all[0].0)), Text(", "), Part(Members(all, done + 1))]
            }
        })
    }

    /// A type, short enough for a message.
    #[cold]
    pub(crate) fn brief(&self, index: Type) -> String {
        self.print(index, 200).unwrap_or(format!("number {index} of the table"))
    }
}

/// A position, short enough for a message.
pub(crate) fn brief_position(position: &str) -> String {
    match position.len() {
        0 => "ε".to_string(),
        1..=200 => position.to_string(),
        length => format!("{position:.200}… ({length} letters)"),
    }
}
