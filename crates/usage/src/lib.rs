//! Usage counts and the reports made from them.
