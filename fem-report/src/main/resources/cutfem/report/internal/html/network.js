// Lets the reader turn the pictures of a network. It draws them as NetworkPicture does, without WebGL,
// which remote desktops often lack.
'use strict';
const scene = JSON.parse(document.getElementById('network').textContent);
const bytes = text => Uint8Array.from(atob(text), c => c.charCodeAt(0));
const points = new Int16Array(bytes(scene.points).buffer);
const triangles = new Int32Array(bytes(scene.triangles).buffer);
const colours = bytes(scene.colours);
const size = scene.size;
const depth = new Float32Array(size * size);
const seen = new Float32Array(points.length);
let view = {...scene.view};

function projection() {
  const [cy, sy, cp, sp] = [Math.cos(view.yaw), Math.sin(view.yaw), Math.cos(view.pitch), Math.sin(view.pitch)];
  const zoom = view.zoom * size / 65536;
  return (x, y, z) => {
    const away = cy * y - sy * x;
    return [size / 2 + zoom * (cy * x + sy * y), size / 2 - zoom * (cp * z + sp * away), zoom * (sp * z - cp * away)];
  };
}

function fill(pixels, levels, a, b, c) {
  const [ax, ay, az] = [seen[3 * a], seen[3 * a + 1], seen[3 * a + 2]];
  const ux = seen[3 * b] - ax, uy = seen[3 * b + 1] - ay, uz = seen[3 * b + 2] - az;
  const vx = seen[3 * c] - ax, vy = seen[3 * c + 1] - ay, vz = seen[3 * c + 2] - az;
  const area = ux * vy - uy * vx;
  const light = 0.7 + 0.3 * Math.abs(area) / Math.hypot(area, uy * vz - uz * vy, uz * vx - ux * vz);
  const right = Math.min(size - 1, ax + Math.max(0, ux, vx)), bottom = Math.min(size - 1, ay + Math.max(0, uy, vy));
  for (let y = Math.max(0, Math.ceil(ay + Math.min(0, uy, vy))); y <= bottom; y++) {
    for (let x = Math.max(0, Math.ceil(ax + Math.min(0, ux, vx))); x <= right; x++) {
      const s = ((x - ax) * vy - (y - ay) * vx) / area, t = (ux * (y - ay) - uy * (x - ax)) / area;
      const at = y * size + x, z = az + s * uz + t * vz;
      if (s >= -1e-6 && t >= -1e-6 && s + t <= 1 + 1e-6 && z > depth[at]) {
        const colour = 3 * Math.round(levels[a] + s * (levels[b] - levels[a]) + t * (levels[c] - levels[a]));
        depth[at] = z;
        for (let i = 0; i < 3; i++) pixels[4 * at + i] = light * colours[colour + i];
        pixels[4 * at + 3] = 255;
      }
    }
  }
}

function draw({canvas, levels}) {
  const project = projection();
  const context = canvas.getContext('2d');
  const image = context.createImageData(size, size);
  for (let i = 0; i < points.length; i += 3) seen.set(project(points[i], points[i + 1], points[i + 2]), i);
  depth.fill(-1e6);
  for (let i = 0; i < triangles.length; i += 3) fill(image.data, levels, triangles[i], triangles[i + 1], triangles[i + 2]);
  for (let at = size; at < depth.length - size; at++) {
    const bend = step => Math.abs(depth[at - step] + depth[at + step] - 2 * depth[at]);
    if (bend(1) + bend(size) > scene.step) for (let i = 0; i < 3; i++) image.data[4 * at + i] *= 0.7;
  }
  context.putImageData(image, 0, 0);
  const corner = bits => project(...scene.corner.map((half, axis) => bits >> axis & 1 ? half : -half));
  context.strokeStyle = context.fillStyle = '#5b6876';
  context.font = '20px sans-serif';
  context.beginPath();
  for (let axis = 0; axis < 3; axis++) {
    for (let bits = 0; bits < 8; bits++) {
      context.moveTo(...corner(bits));
      context.lineTo(...corner(bits | 1 << axis));
    }
    context.fillText('xyz'[axis], corner(1 << axis)[0] + 6, corner(1 << axis)[1] - 6);
  }
  context.stroke();
}

const pictures = [...document.querySelectorAll('.turns')].map((still, field) => {
  const frame = document.createElementNS(still.namespaceURI, 'foreignObject');
  const canvas = frame.appendChild(document.createElement('canvas'));
  frame.setAttribute('width', size);
  frame.setAttribute('height', size);
  Object.assign(canvas, {width: size, height: size, tabIndex: 0, title: 'Drag, or use the arrow keys. + and - zoom, and 0 resets.'});
  still.closest('figure').querySelector('small').append(' drag to turn');
  still.replaceWith(frame);
  return {canvas, levels: bytes(scene.levels[field])};
});

let pending = 0;
function change(yaw, pitch, zoom) {
  view = {yaw: view.yaw + yaw, pitch: Math.max(-1.57, Math.min(1.57, view.pitch + pitch)), zoom: Math.max(0.5, Math.min(8, view.zoom * zoom))};
  pending ||= requestAnimationFrame(() => {
    pending = 0;
    pictures.forEach(draw);
  });
}

const keys = {
  ArrowLeft: [0.1, 0, 1], ArrowRight: [-0.1, 0, 1], ArrowUp: [0, -0.1, 1], ArrowDown: [0, 0.1, 1], '+': [0, 0, 1.25], '-': [0, 0, 0.8], 0: [0, 0, 1],
};
for (const {canvas} of pictures) {
  canvas.onpointerdown = event => canvas.setPointerCapture(event.pointerId);
  canvas.onpointermove = event => event.buttons && change(-event.movementX / 150, event.movementY / 150, 1);
  canvas.onkeydown = event => {
    if (event.key in keys && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      view = event.key === '0' ? {...scene.view} : view;
      change(...keys[event.key]);
    }
  };
}
pictures.forEach(draw);
