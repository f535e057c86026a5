//! Manifests, documents and searches: the library behind `report`.
