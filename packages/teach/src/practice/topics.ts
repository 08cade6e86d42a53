/** Specs to practise on, each with small types and larger ones. Links hold the keys, so they stay. */
export const TOPICS = {
  numbers: {
    title: 'Numbers, bools and enums',
    spec: `enum unit { CELSIUS = 1, KELVIN = 2, FAHRENHEIT = 5 };
      struct point { int x; int y; };
      struct counter { bool running; unsigned hyper ticks; };
      struct reading { unsigned short sensor; unit scale; hyper value; bool checked; };
      struct trip { point from; point to; unsigned hyper metres; float hours; bool done; };
      struct station { unsigned int id; reading low; reading high; counter uptime; double gain; };`,
  },
  strings: {
    title: 'Strings, opaques and padding',
    spec: `struct label { string text<16>; bool bold; };
      struct badge { opaque code[3]; int year; };
      struct person { string first<>; string last<>; unsigned int age; };
      struct packet { opaque mac[6]; opaque payload<12>; string note<>; bool urgent; };
      struct letter { person sender; label subject; opaque seal[5]; string body<>; };`,
  },
  arrays: {
    title: 'Arrays',
    spec: `typedef string word<>;
      struct scores { int points<4>; bool final; };
      struct colour { unsigned int levels[3]; };
      struct log { hyper times<>; opaque flags<4>; bool closed; };
      struct row { int cells<3>; };
      struct sheet { row rows<3>; int totals[2]; };
      struct glossary { word terms<>; colour ink; scores rating; sheet usage; };`,
  },
  unions: {
    title: 'Unions',
    spec: `enum form { DOT = 0, CIRCLE = 1, BOX = 4 };
      struct sides { int width; int height; };
      union shape switch (form kind) {
        case DOT: void;
        case CIRCLE: unsigned int radius;
        case BOX: sides size;
      };
      union outcome switch (int status) { case 0: hyper total; default: string reason<>; };
      union caption switch (bool shown) { case TRUE: string text<>; case FALSE: void; };
      struct figure { shape outline; caption title; unsigned int layer; };
      struct drawing { figure front; figure back; outcome saved; };`,
  },
  optionals: {
    title: 'Optionals and linked lists',
    spec: `typedef string name<>;
      struct limits { int *least; int *most; };
      struct step { unsigned int minutes; step *next; };
      struct recipe { step *steps; bool vegan; };
      struct guest { name called; hyper *phone; guest *next; };
      struct party { name *venue; guest *guests; limits ages; recipe *dish; };`,
  },
} as const;

export type Topic = keyof typeof TOPICS;

export const isTopic = (text: string): text is Topic => Object.hasOwn(TOPICS, text);
