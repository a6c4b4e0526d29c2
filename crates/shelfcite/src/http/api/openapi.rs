//! Builds the OpenAPI 3.1 document from the types that the handlers take and return.

use std::sync::Arc;

use axum::handler::Handler;
use axum::routing::{MethodRouter, get, post};
use schemars::generate::SchemaSettings;
use schemars::{JsonSchema, SchemaGenerator};
use serde_json::{Value, json};
use shelfcite_api::ProblemDetails;

use crate::http::Routes;
use crate::service::Service;

pub struct Description {
    routes: Routes,
    paths: Value,
    schemas: SchemaGenerator,
}

/// One method of one path, being described.
pub struct Operation<'a> {
    json: &'a mut Value,
    schemas: &'a mut SchemaGenerator,
}

impl Default for Description {
    fn default() -> Self {
        let settings = SchemaSettings::draft2020_12()
            .with(|settings| settings.definitions_path = "/components/schemas".into());
        Self {
            routes: Routes::new(),
            paths: json!({}),
            schemas: settings.into_generator(),
        }
    }
}

impl Description {
    pub fn get<T: 'static>(
        &mut self,
        path: &str,
        summary: &str,
        handler: impl Handler<T, Arc<Service>>,
    ) -> Operation<'_> {
        self.add("get", path, summary, get(handler))
    }

    pub fn post<T: 'static>(
        &mut self,
        path: &str,
        summary: &str,
        handler: impl Handler<T, Arc<Service>>,
    ) -> Operation<'_> {
        self.add("post", path, summary, post(handler))
    }

    pub fn finish(mut self) -> (Routes, Value) {
        let document = json!({
            "openapi": "3.1.0",
            "info": { "title": "Shelfcite", "version": env!("CARGO_PKG_VERSION"), "license": { "name": env!("CARGO_PKG_LICENSE"), "identifier": env!("CARGO_PKG_LICENSE") } },
            // Relative to this document, so that it holds under a proxy's path too.
            "servers": [{ "url": "../.." }],
            "paths": self.paths,
            "components": { "schemas": self.schemas.take_definitions(true) },
        });
        (self.routes, document)
    }

    fn add(
        &mut self,
        method: &str,
        path: &str,
        summary: &str,
        handler: MethodRouter<Arc<Service>>,
    ) -> Operation<'_> {
        self.routes = std::mem::take(&mut self.routes).route(path, handler);
        let in_path = path
            .split('/')
            .filter_map(|part| part.strip_prefix('{')?.strip_suffix('}'));
        let parameters: Vec<Value> = in_path.map(|name| json!({ "name": name, "in": "path", "required": true, "schema": { "type": "string" } })).collect();
        let json = &mut self.paths[path][method];
        *json = json!({ "summary": summary, "parameters": parameters });
        Operation {
            json,
            schemas: &mut self.schemas,
        }
        .refuses(400, "A parameter or the body is malformed")
        .refuses(414, "The address is too long")
        .refuses(429, "Too many requests")
    }
}

impl Operation<'_> {
    pub fn parameters<T: JsonSchema>(self) -> Self {
        let schema = T::json_schema(self.schemas).to_value();
        let properties = schema["properties"].as_object().into_iter().flatten();
        self.json["parameters"] = properties
            .map(|(name, schema)| json!({ "name": name, "in": "query", "required": name == "q", "description": schema["description"], "schema": schema }))
            .collect();
        self
    }

    pub fn takes<T: JsonSchema>(self) -> Self {
        self.json["requestBody"] = json!({ "required": true, "content": { "application/json": { "schema": self.schemas.subschema_for::<T>() } } });
        self.refuses(408, "The body came too slowly")
            .refuses(413, "The body, or a part of it, is too large")
    }

    pub fn replies<T: JsonSchema>(self) -> Self {
        self.reply::<T>(200, "Done", "application/json")
    }

    pub fn or_files(self, media_types: impl IntoIterator<Item = &'static str>) -> Self {
        for media_type in media_types {
            self.json["responses"]["200"]["content"]
                [media_type.split(';').next().unwrap_or(media_type)] = json!({});
        }
        self
    }

    pub fn replies_with_nothing(self) {
        self.json["responses"]["204"] = json!({ "description": "Done" });
    }

    pub fn refuses(self, status: u16, when: &str) -> Self {
        self.reply::<ProblemDetails>(status, when, "application/problem+json")
    }

    fn reply<T: JsonSchema>(self, status: u16, description: &str, media_type: &str) -> Self {
        self.json["responses"][status.to_string()] = json!({ "description": description, "content": { media_type: { "schema": self.schemas.subschema_for::<T>() } } });
        self
    }
}
