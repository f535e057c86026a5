//! Instant cells: Rhai, with rule lines and the core's mathematics.

mod arithmetic;
mod assist;
mod context;
mod convert;
mod diagnose;
mod fault;
mod functions;
mod help;
mod lists;
mod objects;
mod rule_line;
mod script;
mod show;
mod tokens;

#[cfg(test)]
mod tests;

use std::rc::Rc;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use rhai::{AST, Dynamic, Engine, OptimizationLevel, Scope, Token};
use subshift::Substitution;

use crate::protocol::{Bundle, Completeness, Failure, Output, Stream};
use context::Context;
use diagnose::{Scene, failure};
pub(crate) use help::reference;
use script::Script;

pub(crate) struct Instant {
    engine: Engine,
    variables: Scope<'static>,
    /// The functions of all cells so far, without their statements.
    functions: AST,
    context: Rc<Context>,
}

impl Instant {
    pub(crate) fn new(interrupt: Arc<AtomicBool>) -> Self {
        let context = Rc::new(Context::new(interrupt.clone()));
        let mut engine = Engine::new();
        // Integer operators must reach ours, which go on past 64 bits.
        engine.set_fast_operators(false).set_optimization_level(OptimizationLevel::None);
        // The defaults differ between debug and release builds.
        engine.set_max_call_levels(1000).set_max_expr_depths(500, 500);
        engine.on_progress(move |_| interrupt.load(Ordering::Relaxed).then_some(Dynamic::UNIT));
        // To our users 10^18 is a power, and Rhai's exclusive or would quietly give 24.
        #[expect(deprecated, reason = "Rhai marks volatile interfaces so")]
        engine.on_parse_token(|token, _, _| match token {
            Token::XOr => Token::PowerOf,
            Token::XOrAssign => Token::PowerOfAssign,
            other => other,
        });
        let printer = context.clone();
        engine.on_print(move |text| printer.output().print(Stream::Stdout, &format!("{text}\n")));
        let printer = context.clone();
        engine.on_debug(move |text, _, _| {
            printer.output().print(Stream::Stderr, &format!("{text}\n"));
        });
        objects::register(&mut engine, &context);
        arithmetic::register(&mut engine, &context);
        lists::register(&mut engine, &context);
        functions::register(&mut engine, &context);
        Self { engine, variables: Scope::new(), functions: AST::empty(), context }
    }

    pub(crate) fn execute(
        &mut self,
        cell: &str,
        output: &Output,
    ) -> Result<Option<Bundle>, Failure> {
        if let Some(name) = help::asked_for(cell) {
            let text = help::named(name).map_err(|fault| failure(cell, fault, None))?;
            return Ok(Some([("text/plain".into(), text)].into()));
        }
        let script = self.script(cell)?;
        let context = self.context.clone();
        context.run_cell(output, || {
            let value = self.evaluate(&script)?;
            if script.quiet || value.is_unit() {
                return Ok(None);
            }
            show::bundle(&value, &context.budget())
                .map(Some)
                .map_err(|fault| failure(cell, fault, None))
        })
    }

    fn script<'a>(&self, cell: &'a str) -> Result<Script<'a>, Failure> {
        let is_variable = |name: &str| self.variables.contains(name);
        let is_code = |text: &str| self.engine.compile(text).is_ok();
        Script::new(cell, &is_variable, &is_code)
            .map_err(|(fault, place)| failure(cell, fault, Some(place)))
    }

    fn evaluate(&mut self, script: &Script) -> Result<Dynamic, Failure> {
        let compiled = self.engine.compile(&script.rhai);
        let compiled = compiled.map_err(|error| self.scene(script, None).explain(error.into()))?;
        let program = self.functions.merge(&compiled);
        self.functions = program.clone_functions_only();
        let outcome = self.engine.eval_ast_with_scope::<Dynamic>(&mut self.variables, &program);
        self.forget_shadowed();
        outcome.map_err(|error| self.scene(script, Some(&compiled)).explain(*error))
    }

    /// Running `let` again adds a variable, and would keep the old value alive for good.
    fn forget_shadowed(&mut self) {
        let names: std::collections::HashSet<&str> =
            self.variables.iter_raw().map(|v| v.0).collect();
        if names.len() < self.variables.len() {
            self.variables = self.variables.clone_visible();
        }
    }

    fn scene<'a>(&self, script: &'a Script, compiled: Option<&'a AST>) -> Scene<'a> {
        Scene {
            script,
            compiled,
            variables: self.variables.iter_raw().map(|(name, ..)| name.into()).collect(),
            user_functions: self.functions.iter_functions().map(|f| f.name.into()).collect(),
        }
    }

    pub(crate) fn is_complete(&self, cell: &str) -> Completeness {
        // A rule that goes on in the next line is not yet wrong.
        if cell.trim_end_matches(' ').ends_with(',') {
            return Completeness::Incomplete;
        }
        match self.script(cell) {
            _ if help::asked_for(cell).is_some() => Completeness::Complete,
            Ok(script) if self.engine.compile(&script.rhai).is_ok() => Completeness::Complete,
            Ok(script) if script.unfinished => Completeness::Incomplete,
            _ => Completeness::Invalid,
        }
    }

    /// The variables that hold a rule.
    pub(crate) fn rules(&self) -> Vec<(String, Substitution)> {
        let rule = |(name, _, value): (&str, bool, &Dynamic)| {
            Some((name.into(), Substitution::clone(&*objects::get(value)?)))
        };
        self.variables.iter_raw().filter_map(rule).collect()
    }

    pub(crate) fn effort(&self) -> u64 {
        self.context.effort.get()
    }
}
