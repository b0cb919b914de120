//! Subject expansion, and the principal derivations that it builds.

use super::{Bound, Context, Derivation, Multiset, Occurrence, Rule, Strategy, Term, Type};

impl Derivation {
    /// From this derivation of `t′` and `ρ : t ↠β t′`, a derivation of `t`.
    pub fn expand(&self, t: &Term, steps: &[Occurrence]) -> Derivation {
        let Some((r, rest)) = steps.split_first() else {
            assert!(self.subject.alpha_eq(t), "the sequence ends in {t}, not {}", self.subject);
            return self.about(t).expect("renaming keeps the rules");
        };
        let after = self.expand(&t.contract(r).expect("the steps are redexes"), rest);
        let redex = t.at(r).expect("the step is an occurrence");
        let redexes: Vec<_> = after.at(r).iter().map(|part| part.expand_root(redex)).collect();
        after.replace(r, redex, &redexes).expect("expansion keeps context and type")
    }

    /// From a derivation of `s{x/u}`, one of `(λx.s) u`.
    fn expand_root(&self, redex: &Term) -> Derivation {
        let (Some(Term::Abs(x, s)), Some(u)) = (redex.at("0"), redex.at("1")) else {
            panic!("{redex} is no redex")
        };
        let mut cut = Vec::new();
        let body = self.cut_out(s, x, &mut cut).expect("the subject is an instance of the body");
        let premises = cut.iter().map(|premise| premise.about(u)).collect::<Option<_>>();
        Derivation::app(Derivation::abs(x, body), u, premises.expect("they are about u"))
            .expect("each axiom of x has its premise")
    }

    /// Undoes a typed substitution: a derivation of `s`, with axioms for what goes to `cut`.
    fn cut_out(&self, s: &Term, x: &str, cut: &mut Vec<Derivation>) -> Option<Derivation> {
        match (&self.rule, s) {
            (_, Term::Var(y)) if **y == *x => {
                cut.push(self.clone());
                Some(Derivation::ax(x, self.type_.clone()))
            }
            (Rule::Abs(body), Term::Abs(y, t)) if **y != *x => {
                Some(Derivation::abs(y, body.cut_out(t, x, cut)?))
            }
            (Rule::App(function, arguments), Term::App(t, u)) => {
                let function = function.cut_out(t, x, cut)?;
                let arguments = arguments.iter().map(|premise| premise.cut_out(u, x, cut));
                Derivation::app(function, u, arguments.collect::<Option<_>>()?)
            }
            _ => self.about(s),
        }
    }

    /// The principal derivation, if the term reaches a weak-head normal form within the bound.
    pub fn principal(t: &Term, bound: Bound) -> Option<Derivation> {
        let run = t.run(Strategy::Name, bound);
        let normal = || Derivation::normal_principal(&run.result, Type::Var("α".into()));
        run.finished.then(|| normal().expand(t, &run.steps))
    }

    /// The normal principally typed derivation of a weak-head normal form.
    fn normal_principal(t: &Term, type_: Type) -> Derivation {
        match t {
            Term::Abs(x, body) => Derivation::val(x, (**body).clone()),
            Term::Var(x) => Derivation::ax(x, type_),
            Term::App(function, u) => {
                let type_ = Type::arrow(Multiset::default(), type_);
                Derivation::app(Derivation::normal_principal(function, type_), u, Vec::new())
                    .expect("the head is a variable")
            }
            Term::Closure(..) => panic!("system V has no rule for {t}"),
        }
    }

    /// Whether the derivation reduces to a normal principally typed one.
    pub fn is_principal(&self) -> bool {
        let mut reduct = self.clone();
        while let Some(r) = reduct.subject.weak_head_redex() {
            reduct = reduct.reduce(&r, &reduct.choices(&r, 1)[0]).expect("subject reduction");
        }
        let Derivation { context, subject, type_, .. } = reduct;
        let Some((x, arguments)) = subject.spine() else {
            return context == Context::default() && type_ == Type::Answer;
        };
        let erasing = |rest, _| Type::arrow(Multiset::default(), rest);
        let head = arguments.iter().fold(type_.clone(), erasing);
        matches!(type_, Type::Var(_)) && context == Context::single(x, Multiset::from_iter([head]))
    }
}
