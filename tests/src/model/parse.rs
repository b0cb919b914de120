//! Reads the tests' examples and the terms and types that the product prints. Bad text panics.

use super::{Multiset, Term, Type};

const PRELUDE: [(&str, &str); 6] = [
    ("I", "λx.x"),
    ("K", "λx.λy.x"),
    ("S", "λx.λy.λz.x z (y z)"),
    ("Y", "λf.(λx.f (x x)) (λx.f (x x))"),
    ("Δ", "λx.x x"),
    ("Ω", "(λx.x x) (λx.x x)"),
];

/// Reads a term in which `I`, `K`, `S`, `Y`, `Δ` and `Ω` are the usual ones.
pub fn term(text: &str) -> Term {
    let expand = |t: Term, (name, text)| t.substitute(name, &term_without_prelude(text));
    PRELUDE.into_iter().fold(term_without_prelude(text), expand)
}

pub fn term_without_prelude(text: &str) -> Term {
    Reader::whole(text, Reader::term)
}

pub fn type_of(text: &str) -> Type {
    Reader::whole(text, Reader::type_)
}

/// The text still to be read.
struct Reader<'a>(&'a str);

impl<'a> Reader<'a> {
    fn whole<T>(text: &'a str, read: fn(&mut Self) -> T) -> T {
        let mut reader = Reader(text.trim());
        let value = read(&mut reader);
        assert!(reader.0.is_empty(), "{:?} is left over in {text:?}", reader.0);
        value
    }

    fn eat(&mut self, token: &str) -> bool {
        self.0.strip_prefix(token).map(|rest| self.0 = rest.trim_start()).is_some()
    }

    fn expect(&mut self, token: &str) {
        assert!(self.eat(token), "no {token:?} at {:?}", self.0);
    }

    fn name(&mut self) -> &'a str {
        let end = self.0.find(|c| " λ\\.,()[]".contains(c)).unwrap_or(self.0.len());
        let name = &self.0[..end];
        assert!(!name.is_empty(), "no name at {:?}", self.0);
        self.expect(name);
        name
    }

    fn term(&mut self) -> Term {
        let mut t = self.operand();
        while !self.0.is_empty() && !self.0.starts_with([')', ']']) {
            t = Term::app(t, self.operand());
        }
        t
    }

    fn operand(&mut self) -> Term {
        if self.eat("λ") {
            return self.abstraction();
        }
        let mut t = if self.eat("(") { self.term_before(")") } else { Term::var(self.name()) };
        while self.eat("[") {
            let x = self.name();
            self.expect("\\");
            t = Term::closure(t, x, self.term_before("]"));
        }
        t
    }

    fn abstraction(&mut self) -> Term {
        let x = self.name();
        Term::abs(x, if self.eat(".") { self.term() } else { self.abstraction() })
    }

    fn term_before(&mut self, close: &str) -> Term {
        let t = self.term();
        self.expect(close);
        t
    }

    fn type_(&mut self) -> Type {
        if !self.eat("[") {
            return match self.name() {
                "a" => Type::Answer,
                name => Type::Var(name.into()),
            };
        }
        let mut domain = Vec::new();
        while !self.eat("]") {
            domain.push(self.type_());
            self.eat(",");
        }
        if !self.eat("→") {
            self.expect("->");
        }
        Type::arrow(Multiset::from_iter(domain), self.type_())
    }
}
