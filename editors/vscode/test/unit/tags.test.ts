import assert from "node:assert/strict";
import { test } from "node:test";
import { closingSnippet, hasIdsRoot } from "../../src/tags";

const atCursor = (marked: string) => closingSnippet(marked.replace("|", ""), marked.indexOf("|"));

test("an opening tag gets its closing tag", () => {
  assert.equal(atCursor("<a><partOf>|</a>"), "$0</partOf>");
  assert.equal(atCursor('<a><ids:partOf\r\n relation="a>b">|</a>'), "$0</ids:partOf>");
  assert.equal(atCursor("<a><b></b><b>|<b/><b></b></a>"), "$0</b>");
});

test("nothing is added where no closing tag is missing", () => {
  for (const marked of [
    "<a><b>|</b></a>",
    "<a><b/>|</a>",
    "<a><b></b>|",
    "<a>1 >|",
    '<a b="c>|',
    "<a><!-- <b>| --></a>",
    "<a><![CDATA[<b>|",
    '<?xml version="1.0"?>|',
    "<a><b /|",
    "<a><!-- </| -->",
    "<a><b></|b></a>",
    "<a></|</a>",
  ]) {
    assert.equal(atCursor(marked), undefined, marked);
  }
});

test("the start of a closing tag is completed with the innermost open element", () => {
  assert.equal(atCursor("<a><b><c/><d>x</d><!-- <e> --></|\n</a>"), "b>$0");
  assert.equal(atCursor("<a><b></|></a>"), "b$0");
});

test("an XML file is IDS when its root is buildingSMART's ids", () => {
  assert.ok(hasIdsRoot('<?xml version="1.0"?><!-- <a> --><ids xmlns="http://standards.buildingsmart.org/IDS">'));
  assert.ok(hasIdsRoot('<i:ids\r\n xmlns:i="http://standards.buildingsmart.org/IDS">'));
  assert.ok(!hasIdsRoot('<xs:schema xmlns:ids="http://standards.buildingsmart.org/IDS"><ids>'));
  assert.ok(!hasIdsRoot("<ids><id>1</id></ids>"));
  assert.ok(!hasIdsRoot(""));
});
