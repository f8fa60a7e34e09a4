//! A page open in headless Chromium, and a user's hands on it.

use std::ffi::OsStr;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use headless_chrome::protocol::cdp::types::{Event, Method};
use headless_chrome::protocol::cdp::{Emulation, Input, Network};
use headless_chrome::types::PrintToPdfOptions;
use headless_chrome::{Browser, LaunchOptions, Tab};
use serde::de::DeserializeOwned;
use serde_json::{Value, json};

use crate::desk::Desk;

pub(super) type Pixel = [f64; 2];

pub(super) const DESKTOP: Pixel = [1280.0, 800.0];
pub(super) const PHONE: Pixel = [375.0, 720.0];

/// Generous, since a busy machine is slow to start a browser.
const PATIENCE: Duration = Duration::from_secs(180);

/// When it is dropped, it asserts that the page logged nothing and asked for nothing but itself.
pub(super) struct Window {
    tab: Arc<Tab>,
    url: String,
    complaints: Arc<Mutex<Vec<String>>>,
    requests: Arc<Mutex<Vec<String>>>,
    _browser: Browser,
}

impl Window {
    /// Opens the desk's `plan.html`.
    pub(super) fn open(desk: &Desk, size: Pixel) -> Self {
        let browser = launch();
        let tab = browser.new_tab().unwrap();
        let url = format!("file://{}", desk.path("plan.html").display());
        let window = Self {
            tab,
            url,
            complaints: Arc::default(),
            requests: Arc::default(),
            _browser: browser,
        };

        let (complaints, requests) = (window.complaints.clone(), window.requests.clone());
        let listener = move |event: &Event| match event {
            Event::NetworkRequestWillBeSent(it) => {
                requests.lock().unwrap().push(it.params.request.url.clone())
            }
            Event::LogEntryAdded(_)
            | Event::RuntimeExceptionThrown(_)
            | Event::RuntimeConsoleAPICalled(_) => {
                complaints.lock().unwrap().push(format!("{event:?}"));
            }
            _ => {}
        };
        window.tab.add_event_listener(Arc::new(listener)).unwrap();
        window
            .tab
            .set_default_timeout(PATIENCE)
            .enable_log()
            .unwrap()
            .enable_runtime()
            .unwrap();
        window.send::<Network::Enable>(json!({}));
        let ([width, height], mobile) = (size.map(|it| it as u32), size == PHONE);
        window.send::<Emulation::SetDeviceMetricsOverride>(
            json!({ "width": width, "height": height, "deviceScaleFactor": 1, "mobile": mobile }),
        );
        window.send::<Emulation::SetTouchEmulationEnabled>(json!({ "enabled": mobile }));
        window
            .tab
            .navigate_to(&window.url)
            .unwrap()
            .wait_until_navigated()
            .unwrap();
        window
    }

    fn send<M: Method + DeserializeOwned + serde::Serialize + std::fmt::Debug>(
        &self,
        parameters: Value,
    ) {
        self.tab
            .call_method(serde_json::from_value::<M>(parameters).unwrap())
            .unwrap();
    }

    /// The value of a JavaScript expression, once the page has come to rest.
    #[track_caller]
    pub(super) fn ask<T: DeserializeOwned>(&self, expression: &str) -> T {
        let script = format!(
            "(async () => {{
                const $ = (it) => document.querySelector(it);
                const $$ = (it) => [...document.querySelectorAll(it)];
                const frame = () => new Promise(requestAnimationFrame);
                await frame();
                do await frame(); while ($('[aria-busy=true]')?.checkVisibility());
                return JSON.stringify(await ({expression}) ?? null);
            }})()"
        );
        let answer = self.tab.evaluate(&script, true).unwrap();
        let Some(Value::String(text)) = &answer.value else {
            panic!("{expression}: {:?}", answer.description)
        };
        serde_json::from_str(text).unwrap()
    }

    /// The text of each match that is displayed.
    #[track_caller]
    pub(super) fn texts(&self, selector: &str) -> Vec<String> {
        self.ask(&format!(
            r"$$({selector:?}).filter((it) => it.checkVisibility())
                .map((it) => it.innerText.replace(/\s+/g, ' ').trim())"
        ))
    }

    /// Scrolls to the first match, and gives its middle.
    #[track_caller]
    pub(super) fn reach(&self, selector: &str) -> Pixel {
        self.ask(&format!(
            "((it) => {{
                it.scrollIntoView({{ block: 'nearest' }});
                const box = it.getBoundingClientRect();
                return [box.x + box.width / 2, box.y + box.height / 2];
            }})($({selector:?}))"
        ))
    }

    #[track_caller]
    pub(super) fn click(&self, selector: &str) {
        self.click_at(self.reach(selector));
    }

    pub(super) fn click_at(&self, at: Pixel) {
        self.drag(at, at);
    }

    pub(super) fn drag(&self, from: Pixel, to: Pixel) {
        self.hover(from);
        for (kind, [x, y]) in [
            ("mousePressed", from),
            ("mouseMoved", to),
            ("mouseReleased", to),
        ] {
            self.send::<Input::DispatchMouseEvent>(
                json!({ "type": kind, "x": x, "y": y, "button": "left", "clickCount": 1 }),
            );
        }
    }

    pub(super) fn hover(&self, [x, y]: Pixel) {
        self.send::<Input::DispatchMouseEvent>(json!({ "type": "mouseMoved", "x": x, "y": y }));
    }

    pub(super) fn wheel(&self, [x, y]: Pixel, down: f64) {
        self.send::<Input::DispatchMouseEvent>(
            json!({ "type": "mouseWheel", "x": x, "y": y, "deltaX": 0, "deltaY": down }),
        );
    }

    /// Puts fingers down, moves each to its second point, and lifts them.
    pub(super) fn touch(&self, fingers: &[[Pixel; 2]]) {
        for (kind, end) in [("touchStart", 0), ("touchMove", 1)] {
            let points = fingers
                .iter()
                .enumerate()
                .map(|(id, it)| json!({ "id": id, "x": it[end][0], "y": it[end][1] }));
            self.send::<Input::DispatchTouchEvent>(
                json!({ "type": kind, "touchPoints": points.collect::<Vec<_>>() }),
            );
        }
        self.send::<Input::DispatchTouchEvent>(json!({ "type": "touchEnd", "touchPoints": [] }));
    }

    pub(super) fn press(&self, keys: &[&str]) {
        for key in keys {
            self.tab.press_key(key).unwrap();
        }
    }

    /// Types over whatever the search field holds.
    pub(super) fn search(&self, text: &str) {
        self.click("#search");
        self.ask::<()>("$('#search').select()");
        self.press(&["Backspace"]);
        self.tab.send_character(text).unwrap();
    }

    pub(super) fn emulate(&self, media: &str, scheme: &str) {
        self.send::<Emulation::SetEmulatedMedia>(json!({
            "media": media,
            "features": [{ "name": "prefers-color-scheme", "value": scheme }],
        }));
    }

    /// How many sheets of A4 the page prints on.
    pub(super) fn sheets(&self) -> usize {
        let options = PrintToPdfOptions {
            paper_width: Some(8.27),
            paper_height: Some(11.69),
            ..Default::default()
        };
        String::from_utf8_lossy(&self.tab.print_to_pdf(Some(options)).unwrap())
            .matches("/Type /Page\n")
            .count()
    }

    /// Takes what the page has logged so far, and what it has asked for besides itself.
    pub(super) fn take_noise(&self) -> Vec<String> {
        self.ask::<()>("null");
        let mut requests = self.requests.lock().unwrap();
        assert_eq!(
            requests.first(),
            Some(&self.url),
            "requests are not being heard"
        );
        requests
            .drain(1..)
            .chain(self.complaints.lock().unwrap().drain(..))
            .collect()
    }
}

impl Drop for Window {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            assert_eq!(self.take_noise(), [""; 0]);
        }
    }
}

fn launch() -> Browser {
    let quiet = [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--no-first-run",
        "--disable-quic",
    ];
    let root = std::process::Command::new("id")
        .arg("-u")
        .output()
        .is_ok_and(|it| it.stdout == b"0\n");
    let path = headless_chrome::browser::default_executable()
        .expect("Chromium is on PATH, or CHROME names it");
    let options = LaunchOptions {
        path: Some(path),
        sandbox: !root,
        args: quiet.map(OsStr::new).into(),
        idle_browser_timeout: PATIENCE,
        ..LaunchOptions::default()
    };
    Browser::new(options).unwrap()
}
