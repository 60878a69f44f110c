//! The schedule lab's settings.

use super::model::{Algorithm, BillUntil, GB, MONTH, Parameters, Predictor, PriceList, Prices, Problem};
use crate::settings::{Choice, Settings, named, settings};
use crate::support::words::{quote, shorten};
use crate::trace::Trace;
use crate::{Error, Result};
use rustc_hash::FxHashMap;

settings! {
    pub struct Options {
        /// Who decides what to hold and what to transfer.
        algorithm: Algorithm = super::offline::optimal::OPTIMAL => named("algorithm", "Algorithm").grouped(Algorithm::ALL.iter().map(|algorithm| algorithm.family.heading())),
        /// The price of holding one copy for one unit of time.
        storage_rate: f64 = 1.0
            => named("storageRate", "Storage rate").symbol("μ").range(0.0, 1e15).log_slider(0.01, 100.0),
        /// Some servers' own storage rates, in the unit of the usual one. A server that is named here can hold copies even if it has no request.
        storage_rates: Vec<(String, f64)> = Vec::new()
            => named("storageRates", "Each server's storage rate").range(0.0, 1e15).log_slider(0.01, 100.0),
        /// The price of sending one copy.
        transfer_price: f64 = 1.0
            => named("transferPrice", "Transfer price").symbol("λ").range(0.0, 1e15).log_slider(0.01, 100.0),
        /// At 0.8, a package costs 80% of its items' separate prices.
        discount: f64 = 0.8 => named("discount", "Package discount").symbol("α").share(),
        /// DP_Greedy pairs two items if more than this share of the requests for either are for both (their Jaccard similarity).
        min_similarity: f64 = 0.3 => named("minSimilarity", "Pairing threshold").symbol("θ").share(),
        /// PackCache packs two items if at least this share of the requests for several items hold both.
        min_support: f64 = 0.01 => named("minSupport", "Minimum support").symbol("γ").share(),
        /// The most items in a package, for packed search and PackCache.
        max_package: u32 = 2 => named("maxPackage", "Largest package").range(2.0, 64.0).slider(2.0, 12.0, 1.0),
        /// Where every item begins. By default the first request's server, or an extra one if it keeps everything.
        origin: Option<String> = None => named("origin", "Origin"),
        /// When every item begins. By default, the first request's time.
        start: Option<f64> = None => named("start", "Start").range(-1e20, 1e20),
        /// Charge per unit of size, taking each item's largest size in the trace.
        use_sizes: bool = false => named("useSizes", "Price by size"),
        /// The origin holds every item at no charge, as a web server or a bucket does. By default it does if prices are in dollars for a GB.
        origin_keeps: Option<bool> = None => named("originKeeps", "The origin keeps everything"),
        /// A real cache pays for a copy until it expires, even if nobody wants it again. That needs an origin that keeps everything, and is then the default.
        bill_until: Option<BillUntil> = None => named("billUntil", "Pay for copies until"),
        /// How long a copy is kept after its last use. By default, until keeping has cost one transfer.
        keep_for: Option<f64> = None => named("keepFor", "Keep a copy for").range(0.0, 1e20).log_slider(0.01, 100.0),
        /// When no request is predicted, a copy is still kept for this share of the break-even time. At 1, predictions are ignored.
        caution: f64 = 0.5 => named("caution", "Caution").positive(1.0).slider(0.05, 1.0, 0.05),
        /// Who says whether a copy will be wanted again within the break-even time. The simulated one looks at the future.
        predictor: Predictor = Predictor::Simulated => named("predictor", "Predictor"),
        /// The chance that the simulated predictor is right.
        accuracy: f64 = 0.9 => named("accuracy", "Accuracy of predictions").share(),
        /// With the same seed, the simulated predictor makes the same mistakes.
        seed: u32 = 1 => named("seed", "Predictor's seed"),
        /// The price of holding a GB for a month. With the price of sending one, it takes the place of μ and λ.
        per_gb_month: Option<f64> = None => named("perGbMonth", "Storage, $ per GB-month").range(0.0, 1e15).log_slider(0.01, 100.0),
        /// The price of sending a GB to a server.
        per_gb_sent: Option<f64> = None => named("perGbSent", "Transfer, $ per GB").range(0.0, 1e15).log_slider(0.001, 1.0),
        /// What one unit of time is called in figures and sentences, such as "hour". It changes no result.
        time_name: Option<String> = None => named("timeName", "Unit of time"),
        /// The sign before a cost in figures and sentences, such as "$". It changes no result.
        currency: Option<String> = None => named("currency", "Currency sign"),
    }
}

impl Options {
    pub(crate) fn keeps_origin(&self) -> bool {
        self.origin_keeps.unwrap_or(self.per_gb_month.is_some())
    }

    /// The checked options in the model's units. Where all servers have one storage rate, `storage_rate` is that.
    pub(crate) fn resolved(&self, trace: &Trace) -> Result<Self> {
        Ok(Self { storage_rate: self.parameters(trace)?.prices.usual.storage_rate, ..self.converted(trace)? })
    }

    /// The checked options for a trace, with quoted prices turned into μ and λ, and a keeping origin named.
    fn converted(&self, trace: &Trace) -> Result<Self> {
        self.check()?;
        if self.bill_until == Some(BillUntil::End) && !self.keeps_origin() {
            return Err(Error::option(
                "billUntil",
                "is \"end\", which needs originKeeps: without it, a last copy would never go",
            ));
        }
        self.check_names(trace)?;
        let mut options = self.clone();
        if self.keeps_origin() && self.origin.is_none() {
            let numbered = (2..).map(|number| format!("origin {number}"));
            options.origin = ["origin".into()]
                .into_iter()
                .chain(numbered)
                .find(|name| trace.server_names().find(name).is_none());
        }
        match (self.per_gb_month, self.per_gb_sent) {
            (None, None) => Ok(options),
            (Some(_), None) => Err(Error::option("perGbSent", "is needed beside perGbMonth")),
            (None, Some(_)) => Err(Error::option("perGbMonth", "is needed beside perGbSent")),
            _ if self.storage_rate != 1.0 || self.transfer_price != 1.0 => Err(Error::option(
                "perGbMonth",
                "takes the place of storageRate and transferPrice, so leave those out",
            )),
            _ if !trace.has_dates() => {
                Err(Error::option("perGbMonth", "needs a trace whose times are dates"))
            }
            _ if trace.sizes().is_none() => Err(Error::option("perGbMonth", "needs a trace with sizes")),
            (Some(storage), Some(sent)) => {
                let per_byte_second = |per_gb_month: f64| per_gb_month / GB / MONTH;
                options.storage_rates.iter_mut().for_each(|(_, rate)| *rate = per_byte_second(*rate));
                Ok(Self {
                    storage_rate: per_byte_second(storage),
                    transfer_price: sent / GB,
                    use_sizes: true,
                    ..options
                })
            }
        }
    }

    /// A name that is no server's makes a new server. If it differs from one only in case or blanks, nobody meant that.
    fn check_names(&self, trace: &Trace) -> Result<()> {
        let (servers, origin) = (trace.server_names(), self.origin.as_deref());
        let rated = self.storage_rates.iter().map(|(name, _)| ("storageRates", name.as_str()));
        let new: Vec<_> = origin
            .map(|name| ("origin", name))
            .into_iter()
            .chain(rated)
            .filter(|(_, name)| servers.find(name).is_none())
            .collect();
        if new.is_empty() {
            return Ok(());
        }
        let folded = |name: &str| name.to_lowercase().replace(char::is_whitespace, "");
        let mut known: FxHashMap<String, &str> = servers.iter().map(|name| (folded(name), name)).collect();
        for (field, name) in new {
            let meant = *known.entry(folded(name)).or_insert(name);
            if meant != name {
                return Err(Error::option(
                    field,
                    format!("names {}, but the server is spelt {}", quote(name), quote(meant)),
                ));
            }
        }
        Ok(())
    }

    pub(super) fn parameters(&self, trace: &Trace) -> Result<Parameters> {
        let (options, origin_keeps) = (self.converted(trace)?, self.keeps_origin());
        Ok(Parameters {
            prices: PriceList::new(
                options.usual_prices(),
                options.storage_rates,
                Problem::served(trace, origin_keeps).server_names(),
                options.origin.as_deref(),
                origin_keeps,
            ),
            is_quoted: options.per_gb_month.is_some(),
            discount: options.discount,
            min_similarity: options.min_similarity,
            min_support: options.min_support,
            max_package: options.max_package,
            origin: options.origin,
            start: options.start,
            use_sizes: options.use_sizes,
            origin_keeps,
            bill_until: options.bill_until.unwrap_or(if origin_keeps {
                BillUntil::End
            } else {
                BillUntil::LastRequest
            }),
            keep_for: options.keep_for,
            caution: options.caution,
            predictor: options.predictor,
            accuracy: options.accuracy,
            seed: options.seed,
            time_name: options.time_name.filter(|_| !trace.has_dates()).map(|name| shorten(&name, 20)),
            currency: if options.per_gb_month.is_some() { "$".into() } else { self.sign() },
        })
    }

    /// The sign before a cost. It may be empty.
    pub(super) fn sign(&self) -> String {
        shorten(self.currency.as_deref().unwrap_or_default(), 4)
    }

    pub(super) fn problem<'a>(&self, trace: &'a Trace) -> Result<Problem<'a>> {
        Problem::new(trace, self.parameters(trace)?)
    }

    /// DP_Greedy's Lemma 1: unpacking any plan gives a plan for each item, and raises its cost by at most 1/α.
    pub(crate) fn lower_bound(&self, unpacked_optimum: f64) -> f64 {
        self.discount * unpacked_optimum
    }

    /// Δt = λ/μ: holding a copy this long costs as much as fetching it again. Free storage never expires.
    pub(crate) fn lifetime(&self) -> f64 {
        self.usual_prices().lifetime()
    }

    fn usual_prices(&self) -> Prices {
        Prices { storage_rate: self.storage_rate, transfer_price: self.transfer_price }
    }
}
