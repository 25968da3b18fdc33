"""Opens a 3D network's report in Chromium, with and without scripts, and turns it with the mouse and the keys."""

import json
import os
import pathlib
import subprocess
import sys
import tempfile

# The share of pixels in which a canvas differs visibly from a picture.
DIFFERENCE = """(async source => {
  const image = new Image();
  image.src = source;
  await image.decode();
  await new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)));
  const own = document.querySelector('canvas');
  const other = new OffscreenCanvas(own.width, own.height).getContext('2d');
  other.drawImage(image, 0, 0);
  const [a, b] = [own.getContext('2d'), other].map(context => context.getImageData(0, 0, own.width, own.height).data);
  return a.filter((value, i) => Math.abs(value - b[i]) > 12).length / a.length;
})"""


class Browser:
    """Speaks the DevTools protocol through the pipes 3 and 4."""

    def __init__(self, profile):
        flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update"
        flags += " --disable-sync --remote-debugging-pipe --window-size=1300,4000" + (" --no-sandbox" if os.geteuid() == 0 else "")
        command = f'exec chromium {flags} --user-data-dir="$0" 3<&0 4>&1 >/dev/null 2>&1'
        self.process = subprocess.Popen(["sh", "-c", command, profile], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self.session, self.events, self.unread = {}, [], b""
        target = self.call("Target.createTarget", url="about:blank")
        self.session = self.call("Target.attachToTarget", flatten=True, **target)
        for domain in ("Page", "Runtime", "Log", "Network"):
            self.call(f"{domain}.enable")

    def receive(self):
        while b"\0" not in self.unread:
            self.unread += self.process.stdout.read1() or sys.exit("Chromium stopped")
        message, self.unread = self.unread.split(b"\0", 1)
        self.events.append(json.loads(message))
        return self.events[-1]

    def call(self, method, **parameters):
        self.process.stdin.write(json.dumps({"id": 1, "method": method, "params": parameters} | self.session).encode() + b"\0")
        self.process.stdin.flush()
        while "id" not in (message := self.receive()):
            pass
        return message["result"]

    def open(self, file, scripts):
        self.call("Emulation.setScriptExecutionDisabled", value=not scripts)
        seen = len(self.events)
        self.call("Page.navigate", url=file.resolve().as_uri())
        while not any(event.get("method") == "Page.loadEventFired" for event in self.events[seen:]):
            self.receive()

    def value(self, expression):
        return self.call("Runtime.evaluate", expression=expression, awaitPromise=True, returnByValue=True)["result"]["value"]

    def press(self, key):
        self.call("Input.dispatchKeyEvent", type="keyDown", key=key)


with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
    browser = Browser(folder)
    try:
        browser.open(pathlib.Path(sys.argv[1]), scripts=False)
        stills = browser.value("[...document.querySelectorAll('.turns image')].map(image => image.getAttribute('href'))")
        assert len(stills) == 2, "no still pictures"
        browser.open(pathlib.Path(sys.argv[1]), scripts=True)

        def difference():
            return browser.value(f"{DIFFERENCE}('{stills[0]}')")

        first = difference()
        assert first < 0.03, f"the script's first picture is not the still one: {first}"
        box = browser.value("document.querySelector('canvas').getBoundingClientRect().toJSON()")
        for kind, x in (("mousePressed", 100), ("mouseMoved", 110), ("mouseMoved", 300), ("mouseReleased", 300)):
            browser.call("Input.dispatchMouseEvent", type=kind, x=box["x"] + x, y=box["y"] + 200, button="left", buttons=1, clickCount=1)
        assert difference() > 3 * first, "dragging did not turn it"
        browser.press("0")
        assert difference() == first, "0 did not reset it"
        browser.press("ArrowLeft")
        assert difference() > 2 * first, "a key did not turn it"
        errors = [e for e in browser.events if e.get("method") == "Runtime.exceptionThrown" or "Content Security" in str(e)]
        assert not errors, errors
        requests = [e["params"]["request"]["url"] for e in browser.events if e.get("method") == "Network.requestWillBeSent"]
        assert all(url.startswith(("file:", "data:")) for url in requests), "the page needs a network"
        print("Chromium showed the report without scripts, and turned its network")
    finally:
        browser.process.terminate()
        browser.process.wait()
