// Searching the word files, by the rules of app/catalogue/search/index_terms.py and old_spelling.py.
"use strict";

const settings = delivered.get("settings");
const spellings = new Map(Object.entries(settings.spellings));
const LETTERS = new RegExp(Object.keys(settings.olderAndNewer).join("|") + "|.", "gu");
const APOSTROPHE = new RegExp(`[${settings.apostrophes}]`, "g");

function fold(text) {
  const split = text.replace(APOSTROPHE, "'").normalize("NFKD").toLowerCase();
  return split.replace(/\p{Mn}/gu, "").replace(/./gu, (one) => settings.plainLetters[one] || one);
}

function respellings(word) {
  if (word.length < settings.shortestRespelt || /\P{L}/u.test(word)) return [];
  const pieces = word.match(LETTERS);
  const pairs = pieces.map((piece) => settings.olderAndNewer[piece] || [piece, piece]);
  let forms = [""];
  for (const [at, piece] of pieces.entries()) {
    const choices = [...new Set([piece, ...pairs[at]])];
    forms = forms.flatMap((form) => choices.map((choice) => form + choice));
    if (forms.length > settings.mostMixtures) {
      return [0, 1].map((age) => pairs.map((pair) => pair[age]).join(""));
    }
  }
  return forms;
}

// A score for each record: 0 if it lacks the word, more if it is whole, most in a title or author.
async function scoreWord(word) {
  const scores = new Uint8Array(settings.count);
  const forms = new Map([
    ...respellings(word).map((form) => [form, word.length >= settings.shortestRespeltBeginning]),
    ...(spellings.get(word) || []).map((form) => [form, false]),
    [word, [...word].length > 1],
  ]);
  await Promise.all([...forms].map(async ([form, mayBegin]) => {
    const [first, second = 0] = [...form].map((letter) => letter.codePointAt(0));
    const file = await load(`words-${(first * 31 + second) % settings.wordFiles}`);
    for (const known in file) {
      if (known !== form && !(mayBegin && known.startsWith(form))) continue;
      let coded = 0;
      for (const step of file[known]) {
        coded += step;
        const score = 1 + (known === form) + 3 * (coded & 1);
        scores[coded >> 1] = Math.max(scores[coded >> 1], score);
      }
    }
  }));
  return scores;
}

// "e-learning" is found joined, or by all its parts.
async function scoreParts(parts) {
  if (parts.length === 1) return scoreWord(parts[0]);
  const [joined, ...each] = await Promise.all([parts.join(""), ...parts].map(scoreWord));
  return joined.map((score, at) => score || Math.min(...each.map((scores) => scores[at])));
}

function readYears(typed) {
  const [, first, dash, last] = /^\s*(\d{4})?\s*([-–])?\s*(\d{4})?\s*$/.exec(typed) || [];
  if (!first && !last) return null;
  return [Number(first || 1), Number(last || (dash ? 9999 : first))].sort((a, b) => a - b);
}

async function filterFor(asked) {
  const kinds = ["type", "level", "department"].filter((kind) => asked.get(kind));
  const years = readYears(asked.get("year") || "");
  const onShelf = asked.get("available");
  if (!kinds.length && !years && !onShelf) return () => true;
  const columns = await load("filters");
  const wanted = kinds.map((kind) => [columns[kind], Number(asked.get(kind))]);
  return (place) =>
    wanted.every(([column, id]) => column[place] === id) &&
    (!years || (columns.year[place] >= years[0] && columns.year[place] <= years[1])) &&
    (!onShelf || columns.available[place] > 0);
}

// The places of the matching records, the best first. With no words, all in shelf order.
async function find(asked) {
  const chunks = fold(asked.get("q") || "").split(/\s+/).slice(0, settings.mostWords)
    .map((chunk) => chunk.replace(/[\u3040-\u30ff\u3400-\u9fff]/g, " $& ").match(/[\p{L}\p{N}]+/gu))
    .filter(Boolean).map((parts) => parts.slice(0, settings.mostWords));
  const [passes, ...scores] = await Promise.all([filterFor(asked), ...chunks.map(scoreParts)]);
  const found = [];
  const totals = new Uint16Array(settings.count);
  for (let place = 0; place < settings.count; place++) {
    if (!scores.every((one) => one[place]) || !passes(place)) continue;
    found.push(place);
    for (const one of scores) totals[place] += one[place];
  }
  return found.sort((a, b) => totals[b] - totals[a] || a - b);
}

async function recordAt(place) {
  const file = await load(`records-${Math.floor(place / settings.recordsAFile)}`);
  return file[place % settings.recordsAFile];
}
