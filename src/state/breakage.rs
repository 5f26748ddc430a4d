//! The switch that breaks a claim, and what it takes to put the reader's own settings back.

use super::edits::change_methods;
use crate::Experiment;
use crate::problem::Summary;
use crate::setting::Value;
use crate::study::check::Claim;

struct Breakage {
    claim: &'static Claim,
    before: Vec<Option<Value>>,
    after: Vec<Option<Value>>,
    has_added_method: bool,
}

/// The latest use of each claim's switch.
#[derive(Default)]
pub struct Breakages(Vec<Breakage>);

impl Breakages {
    /// The one whose values are still in the experiment.
    fn find(&self, claim: &Claim, work: &Experiment) -> Option<&Breakage> {
        self.0.iter().find(|it| it.claim == claim && it.after != it.before && it.after == claim.abused_values(work))
    }

    /// Whether the switch is on: it wrote these values, or would now.
    pub fn is_on(&self, claim: &Claim, work: &Experiment, problem: &Summary) -> bool {
        self.find(claim, work).is_some() || claim.is_abused(work, problem)
    }

    pub fn switch_on(&mut self, claim: &'static Claim, draft: &mut Experiment, problem: &Summary) {
        let (before, count) = (claim.abused_values(draft), draft.methods.len());
        change_methods(draft, |draft| claim.abuse(draft, problem));
        self.0.retain(|it| it.claim != claim);
        let (after, has_added_method) = (claim.abused_values(draft), draft.methods.len() > count);
        self.0.push(Breakage { claim, before, after, has_added_method });
    }

    /// Values that came with a link go back to their defaults.
    pub fn switch_off(&self, claim: &Claim, draft: &mut Experiment) {
        let breakage = self.find(claim, draft);
        claim.put_abused_values(draft, breakage.map_or(&[], |it| &it.before));
        let added = claim.method_in(draft).filter(|_| breakage.is_some_and(|it| it.has_added_method));
        if let Some(index) = added.filter(|_| draft.methods.len() > 1) {
            change_methods(draft, |draft| draft.remove_method(index));
        }
    }

    /// Whether the work is the claim's own scene, whole or broken.
    pub fn is_own_scene(&self, claim: &Claim, work: &Experiment, problem: &Summary) -> bool {
        let scene = claim.scene().work();
        *work == scene
            || (self.is_on(claim, work, problem) && work.edited(|draft| self.switch_off(claim, draft)) == Ok(scene))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::experiment::keys::EPSILON;
    use crate::state::fixtures::experiment;
    use crate::study::check::CLAIMS;

    #[test]
    fn every_switch_gives_back_the_readers_settings_after_the_target_has_changed() {
        let own =
            "problem = { name = 'long-slope', L = 9 }\nmethod = [{ name = 'spider-sfo', batch = 77, big_batch = 99 }]";
        let plain = "problem.name = 'long-slope'\nmethod.name = 'spider-sfo'";
        for (claim, work) in CLAIMS.into_iter().flat_map(|claim| [(claim, experiment(own)), (claim, experiment(plain))])
        {
            let (problem, mut switches) = (work.problem.build(1).summary(), Breakages::default());
            let retarget = |it: &Experiment| it.edited(|draft| draft.settings.set(&EPSILON, 0.3)).unwrap();
            assert!(!switches.is_on(claim, &work, &problem));
            let broken = retarget(&work.edited(|draft| switches.switch_on(claim, draft, &problem)).unwrap());
            assert!(switches.is_on(claim, &broken, &problem), "{}", claim.name);
            assert_eq!(broken.edited(|draft| switches.switch_off(claim, draft)), Ok(retarget(&work)), "{}", claim.name);
        }
    }
}
