"""Reads a JSON list of documents from standard input, and prints which of them fit a schema."""

import json
import sys
from pathlib import Path

from jsonschema import Draft202012Validator
from referencing import Registry, Resource

folder = Path(__file__).parents[2] / "schemas"
schemas = {path.name: json.loads(path.read_text()) for path in folder.glob("*.json")}
registry = Registry().with_resources((name, Resource.from_contents(schema)) for name, schema in schemas.items())
schema = schemas[f"{sys.argv[1]}.schema.json"]
Draft202012Validator.check_schema(schema)
validator = Draft202012Validator(schema, registry=registry)
print(json.dumps([validator.is_valid(document) for document in json.load(sys.stdin)]))
