//! The wire types that the app and the service share.
