// Some computers have no font for the signs of old print. There, a look-alike is shown in place of an empty box.
// This touches the display alone, and never a decision or the export.

const LOOK_ALIKES = { "\u0364": "ᵉ", "\u0366": "°", "⸗": "=", ꝛ: "r" };

function missingSigns() {
  const pen = document.createElement("canvas").getContext("2d");
  pen.font = "100px serif";
  const width = (sign) => pen.measureText(`a${sign}`).width;
  return Object.keys(LOOK_ALIKES).filter((sign) => width(sign) === width("\u0378")); // an unassigned code point
}

const MISSING = new RegExp(`[${missingSigns().join("")}]`, "g");
const legible = (text) => text.replace(MISSING, (sign) => LOOK_ALIKES[sign]);
