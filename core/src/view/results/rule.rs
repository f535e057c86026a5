//! Rules and words themselves.

use crate::view::{Data, Describe, Math, View, evcxr_display};
use crate::{Substitution, Word};

evcxr_display!(Substitution, Word);

impl Describe for Substitution {
    fn view(&self) -> View {
        let mut view = View::new();
        view.formula(self);
        view
    }

    fn data(&self) -> Data {
        let alphabet = self.alphabet();
        let images = self.raw_images().iter();
        let images = images.map(|image| Data::list(image.iter().map(|&a| alphabet.name(a))));
        Data::object()
            .with("rule", self.to_string())
            .with("alphabet", alphabet.names())
            .with("images", Data::list(images))
    }
}

impl Describe for Word {
    fn view(&self) -> View {
        let mut view = View::new();
        view.formula(Math::from(self));
        view
    }

    fn data(&self) -> Data {
        self.into()
    }
}
