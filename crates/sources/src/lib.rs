//! The catalogues that a lookup asks, and the rules for asking them.
