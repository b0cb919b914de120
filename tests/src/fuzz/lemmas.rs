//! Invents grammars and lemmas that "prove" any term divergent.
//!
//! The steps are real and the patterns mostly fit, but nothing here asks whether a lemma makes
//! progress, a goal is kept, a sort is neutral or a hole captures. That is left to the kernel.

use crate::model::{self, Bound, Name, Strategy, Term};
use crate::oracle::read::{hole, sort};
use crate::oracle::{FORMS, write};
use crate::sample::{self, Dice};
use lamcert::{Form, encode};
use lamcert_checker::internal::format::{Bytes, Divergence, Evidence, Statement};
use lamcert_checker::internal::format::{Instance, Lemma, Proof, Sort};

const MOST_LEMMAS: usize = 6;
const VARIABLE: usize = 1;
const FIRST_SORT: usize = 2;

pub fn divergence(dice: &mut Dice) -> Vec<u8> {
    let t = match dice.below(8) {
        0 => sample::term(dice),
        // The function that is put for f may erase its looping argument.
        1 => {
            let function =
                if dice.one_in(2) { model::term("λx.y") } else { sample::small_term(dice) };
            Term::app(model::term(dice.pick(&["λf.f Ω", "λf.f z Ω", "λf.f (Y I)"])), function)
        }
        2 | 3 => {
            let halves = ["Δ", "λx.x x x", "λx.x (x x)", "λx.x x y"];
            Term::app(model::term("Δ"), model::term(dice.pick(&halves)))
        }
        _ => sample::looping_term(dice),
    };
    // With all binders apart, a subterm is closed if it has none of their names free.
    let t = t.canonical();
    let goal = dice.pick(&FORMS).1;
    let grammar = vec![Vec::new(); dice.below(3)];
    let mut inventor = Inventor { dice, grammar, claims: Vec::new() };
    inventor.invent_grammar(&t);
    let start = inventor.instance(&t, goal, 0);
    let mut lemmas = Vec::new();
    while let Some((pattern, goal)) = inventor.claims.get(lemmas.len()).cloned() {
        let proof = inventor.proof(&pattern, goal, lemmas.len());
        lemmas.push(Lemma { goal, proof, pattern: write::term(&pattern).nodes });
    }
    let Inventor { dice, grammar, .. } = inventor;
    let sorts = grammar.iter().map(|productions| Sort {
        neutral: dice.one_in(if productions.iter().all(|t| t.spine().is_some()) { 2 } else { 12 }),
        productions: productions.iter().map(|production| write::term(production).nodes).collect(),
    });
    let evidence = Divergence { sorts: sorts.collect(), start, lemmas };
    write::file(Statement::Diverges { goal, term: write::term(&t) }, Evidence::Divergence(evidence))
}

struct Inventor<'a, 'b> {
    dice: &'a mut Dice<'b>,
    grammar: Vec<Vec<Term>>,
    /// What the lemmas say, proved or not.
    claims: Vec<(Term, Form)>,
}

fn is_closed(t: &Term) -> bool {
    t.free_variables().into_iter().all(|x| sort(&Term::Var(x)).is_some())
}

impl Inventor<'_, '_> {
    fn any_hole(&mut self) -> Term {
        hole(self.dice.below(FIRST_SORT + self.grammar.len()))
    }

    /// Productions are pieces of the term, and small ways to combine sorts.
    fn invent_grammar(&mut self, t: &Term) {
        for number in 0..self.grammar.len() {
            let own = hole(FIRST_SORT + number);
            for _ in 0..self.dice.below(4) {
                let pieces = t.occurrences().into_iter().filter_map(|p| t.at(&p));
                let values = pieces.filter(|piece| matches!(piece, Term::Abs(..)));
                let piece = self.dice.any(values).unwrap_or(t).clone();
                let production = match self.dice.below(12) {
                    0 => self.any_hole(),
                    1 => Term::app(own.clone(), self.any_hole()),
                    2 => Term::app(self.any_hole(), own.clone()),
                    3 => Term::abs("y", Term::app(own.clone(), Term::var("y"))),
                    4 | 5 => Term::abs("y", self.dice.pick(&[Term::var("y"), hole(VARIABLE)])),
                    _ => self.generalise(&piece),
                };
                self.grammar[number].push(production);
            }
        }
    }

    /// A pattern that the term may be an instance of.
    fn generalise(&mut self, t: &Term) -> Term {
        let mut pattern = t.clone();
        for x in t.free_variables().iter().filter(|x| sort(&Term::var(x)).is_none()) {
            pattern = pattern.substitute(x, &hole(usize::from(!self.dice.one_in(4))));
        }
        // The pieces to try: a few at random, or the function and the argument.
        let mut places =
            Vec::from_iter((0..self.dice.below(3)).map(|_| sample::subterm(t, self.dice).0));
        if !self.grammar.is_empty() && self.dice.one_in(2) {
            places = ["1", "1", "0", "0"].map(String::from).into();
        }
        for p in places {
            let Some(piece) = pattern.at(&p).filter(|piece| sort(piece).is_none()).cloned() else {
                continue;
            };
            let is_sorted = !self.grammar.is_empty() && !self.dice.one_in(4);
            let hole = if is_sorted {
                hole(FIRST_SORT + self.dice.below(self.grammar.len()))
            } else {
                self.any_hole()
            };
            let fits = self.fits(&hole, &piece, &mut Vec::new(), &mut Vec::new(), 4);
            if !p.is_empty() && fits && (is_closed(&piece) || self.dice.one_in(4)) {
                pattern = pattern.replace(&p, &hole);
            }
        }
        pattern
    }

    /// The first lemma, from `least` on, that the term seems an instance of, or else a new one.
    fn instance(&mut self, t: &Term, goal: Form, least: usize) -> Instance {
        let mut lemma = least;
        loop {
            let is_new = lemma >= self.claims.len();
            if is_new && lemma < MOST_LEMMAS {
                let goal = if self.dice.one_in(5) { self.dice.pick(&FORMS).1 } else { goal };
                let pattern = self.generalise(t);
                self.claims.push((pattern, goal));
            }
            let mut choices = Vec::new();
            let pattern = self.claims.get(lemma).map_or(t, |(pattern, _)| pattern).clone();
            if self.fits(&pattern, t, &mut Vec::new(), &mut choices, 6) || is_new {
                return Instance { lemma: lemma as u32, choices: encode::numbers(choices) };
            }
            lemma += 1;
        }
    }

    /// Matches, and now and then overlooks that a variable or a sort is the wrong one.
    fn fits(
        &mut self,
        pattern: &Term,
        t: &Term,
        scope: &mut Vec<(Name, Name)>,
        choices: &mut Vec<u32>,
        depth: usize,
    ) -> bool {
        match (pattern, sort(pattern), t) {
            (_, Some(0), _) => true,
            (_, Some(VARIABLE), _) => matches!(t, Term::Var(_)) || self.dice.one_in(8),
            (_, Some(_), _) if pattern == t || (sort(t).is_some() && self.dice.one_in(4)) => {
                choices.push(0);
                true
            }
            (_, Some(sort), _) if depth > 0 => {
                let mark = choices.len();
                (1..).zip(self.grammar[sort - FIRST_SORT].clone()).any(|(choice, production)| {
                    choices.truncate(mark);
                    choices.push(choice);
                    self.fits(&production, t, &mut Vec::new(), choices, depth - 1)
                })
            }
            (Term::Var(x), None, Term::Var(y)) => {
                scope.contains(&(x.clone(), y.clone())) || self.dice.one_in(4)
            }
            (Term::Abs(x, pattern), _, Term::Abs(y, t)) => {
                scope.push((x.clone(), y.clone()));
                let fits = self.fits(pattern, t, scope, choices, depth);
                scope.pop();
                fits
            }
            (Term::App(function, argument), _, Term::App(t, u)) => {
                self.fits(function, t, scope, choices, depth)
                    && self.fits(argument, u, scope, choices, depth)
            }
            _ => false,
        }
    }

    fn proof(&mut self, pattern: &Term, goal: Form, number: usize) -> Proof {
        let sort_at = |p: String| Some((sort(pattern.at(&p)?)?, p));
        let holes = pattern.occurrences().into_iter().filter_map(sort_at);
        let is_stuck = pattern.head_redex().is_none();
        let mut holes = holes.filter(|&(sort, _)| sort >= FIRST_SORT);
        let hole = if is_stuck { holes.next() } else { self.dice.any(holes) };
        match hole.filter(|_| is_stuck != self.dice.one_in(8)) {
            Some((sort, p)) => {
                let mut productions = self.grammar[sort - FIRST_SORT].clone();
                productions.truncate(if self.dice.one_in(3) { 1 } else { usize::MAX });
                let least = if self.dice.one_in(8) { 0 } else { number + 1 };
                let case =
                    |production| self.instance(&pattern.replace(&p, production), goal, least);
                Proof::Split {
                    hole: write::position(&p),
                    cases: productions.iter().map(case).collect(),
                }
            }
            None => self.reduce(pattern, goal),
        }
    }

    fn reduce(&mut self, pattern: &Term, goal: Form) -> Proof {
        let usual = if goal == Form::Whnf { Strategy::Name } else { Strategy::Head };
        let strategy = if self.dice.one_in(6) { Strategy::Leftmost } else { usual };
        let head = pattern
            .run(strategy, Bound { steps: self.dice.pick(&[0, 0, 1, 1, 1, 1, 2, 3]), size: 60 });
        let (mut t, mut steps, mut descent) = (head.result, Vec::new(), Vec::new());
        if self.dice.one_in(if head.steps.is_empty() { 12 } else { 4 }) {
            let run = sample::reduction(&t, 2, self.dice);
            (t, steps) = (run.result, run.steps);
        }
        // The best place to stop is a part that is known already, or else one that seems to loop.
        let known = |p: &String| self.claims.iter().any(|(to, _)| t.at(p).unwrap().alpha_eq(to));
        let mut targets = Vec::from_iter(t.occurrences().into_iter().filter(known));
        if targets.is_empty() || head.steps.is_empty() {
            let goes_on =
                |part: &Term| !part.reaches(model::Form::Whnf, Bound { steps: 3, size: 60 });
            let loops = |p: &String| t.at(p).is_some_and(|part| part.is_redex() && goes_on(part));
            targets = t.occurrences().into_iter().filter(loops).collect();
        }
        if targets.is_empty() || self.dice.one_in(6) {
            let length = self.dice.below(3).max(usize::from(head.steps.is_empty()));
            targets = t.occurrences().into_iter().filter(|p| p.len() == length).collect();
        }
        for letter in self.dice.any(targets).unwrap_or_default().bytes() {
            descent.push(letter - b'0');
            t = match &t {
                Term::Abs(x, body) => body.substitute(x, &hole(VARIABLE)),
                _ => t.at(if letter == b'0' { "0" } else { "1" }).expect("a child").clone(),
            };
        }
        let (next, head) = (self.instance(&t, goal, 0), head.steps.len() as u64);
        Proof::Reduce { head, next, steps: write::steps(&steps), descent: Bytes(descent) }
    }
}
