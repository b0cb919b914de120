//! The floor: a Krivine machine that proves nothing. It comes with two ways to manage memory,
//! because each is the faster on some workloads.

use lamcert::Term;
use lamcert::checker::internal::Node;

#[derive(Clone, Copy)]
enum Instruction {
    Push(u32),
    Grab,
    Jump(u32),
    Halt,
}

#[derive(Clone, Copy, Default)]
struct Binding {
    code: u32,
    environment: u32,
    outer: u32,
}

fn compile(term: &Term) -> Vec<Instruction> {
    let instruction = |(at, node): (usize, &Node)| match *node {
        Node::App => Instruction::Push(term.argument(at) as u32),
        Node::Abs(_) => Instruction::Grab,
        Node::Bound(index) => Instruction::Jump(index),
        _ => Instruction::Halt,
    };
    term.nodes().iter().enumerate().map(instruction).collect()
}

/// Never frees anything. Returns the number of β steps.
pub fn with_arena(term: &Term) -> u64 {
    let code = compile(term);
    let mut bindings = vec![Binding::default()];
    let mut stack = Vec::new();
    let (mut at, mut environment) = (0_u32, 0);
    loop {
        match code[at as usize] {
            Instruction::Push(argument) => stack.push((argument, environment)),
            Instruction::Grab => {
                let Some((code, its)) = stack.pop() else { break };
                let binding = Binding { code, environment: its, outer: environment };
                environment = bindings.len() as u32;
                bindings.push(binding);
            }
            Instruction::Jump(index) => {
                let target =
                    (0..index).fold(environment, |inner, _| bindings[inner as usize].outer);
                Binding { code: at, environment, .. } = bindings[target as usize];
                continue;
            }
            Instruction::Halt => break,
        }
        at = at.wrapping_add(1);
    }
    bindings.len() as u64 - 1
}

/// Counts references, and reuses dead bindings while they are in the cache.
pub fn with_counts(term: &Term) -> u64 {
    let code = compile(term);
    let mut bindings = vec![(Binding::default(), 1_u32 << 31)];
    let (mut stack, mut dead) = (Vec::new(), Vec::new());
    let (mut at, mut environment, mut steps) = (0_u32, 0_u32, 0_u64);
    let hold = |bindings: &mut Vec<(Binding, u32)>, binding: u32| {
        let count = &mut bindings[binding as usize].1;
        *count = count.wrapping_add(1);
    };
    let release = |bindings: &mut Vec<(Binding, u32)>, dead: &mut Vec<u32>, binding: u32| {
        let count = &mut bindings[binding as usize].1;
        *count = count.wrapping_sub(1);
        if *count == 0 {
            dead.push(binding);
        }
    };
    loop {
        match code[at as usize] {
            Instruction::Push(argument) => {
                hold(&mut bindings, environment);
                stack.push((argument, environment));
            }
            Instruction::Grab => {
                let Some((code, its)) = stack.pop() else { break };
                let binding = (Binding { code, environment: its, outer: environment }, 1);
                steps = steps.wrapping_add(1);
                if let Some(slot) = dead.pop() {
                    let (old, _) = std::mem::replace(&mut bindings[slot as usize], binding);
                    release(&mut bindings, &mut dead, old.environment);
                    release(&mut bindings, &mut dead, old.outer);
                    environment = slot;
                } else {
                    environment = bindings.len() as u32;
                    bindings.push(binding);
                }
            }
            Instruction::Jump(index) => {
                let target =
                    (0..index).fold(environment, |inner, _| bindings[inner as usize].0.outer);
                let (binding, _) = bindings[target as usize];
                hold(&mut bindings, binding.environment);
                release(&mut bindings, &mut dead, environment);
                (at, environment) = (binding.code, binding.environment);
                continue;
            }
            Instruction::Halt => break,
        }
        at = at.wrapping_add(1);
    }
    steps
}
