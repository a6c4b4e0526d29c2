mod database;
mod disasters;
mod identity;
mod importing;
mod support;
