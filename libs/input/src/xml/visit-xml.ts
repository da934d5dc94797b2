import { decode, Parser } from 'saxen';

export type Attributes = Partial<Record<string, string>>;

/** Elements are known by their local names, because writers differ in their prefixes. */
export interface XmlVisitor {
  open?(name: string, attributes: () => Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** Words the error for a document that cannot be read. */
type Fault = (cause: string | Error) => Error;

const MOST_DEPTH = 100;

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** saxen decodes a numbered character past U+FFFF, such as an emoji, to the wrong one. */
export function decoded(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&#?\w{1,10};/g, (entity) => {
    const code = entity[1] === '#' ? Number(`0${entity.slice(2, -1)}`) : NaN;
    return code <= 0x10ffff ? String.fromCodePoint(code) : decode(entity);
  });
}

/** No DTD is read, so no entity can expand. */
export function visitXml(xml: string, damaged: Fault, visitor: XmlVisitor): void {
  let depth = 0;
  new Parser()
    .on('openTag', (name, attributes) => {
      if (++depth > MOST_DEPTH) throw damaged('its XML is nested too deeply');
      visitor.open?.(localName(name), () => attributes() || {});
    })
    .on('closeTag', (name) => {
      depth--;
      visitor.close?.(localName(name));
    })
    .on('text', (text) => visitor.text?.(decoded(text)))
    .on('cdata', (text) => visitor.text?.(text))
    .on('error', (error) => {
      throw damaged(error);
    })
    .parse(xml);
}
