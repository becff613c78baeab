// Draws docs/map.png: unemployment by US county, under the busiest airports.
import { col, read, sum } from "geoframe";
import { plot } from "geoframe/plot";

const DATA = "node_modules/vega-datasets/data";
const ATLAS = "node_modules/us-atlas/counties-10m.json";

// FIPS codes from 60 up are the territories, which this projection has no place for.
const inStates = col("id").lt("60");
const states = (await read(ATLAS, { layer: "states" })).filter(inStates);
const rates = await read(`${DATA}/unemployment.tsv`);
const counties = (await read(ATLAS, { layer: "counties" }))
  .filter(inStates)
  .mutate({ id: (county) => Number(county.id) })
  .leftJoin(rates, { by: "id" })
  .mutate({ percent: col("rate").mul(100) });

const departures = (await read(`${DATA}/flights-airport.csv`))
  .groupBy("origin")
  .summarise({ flights: sum("count") });
const airports = (await read(`${DATA}/airports.csv`))
  .innerJoin(departures, { by: { iata: "origin" } })
  .sliceMax("flights", { n: 40 });

const map = plot(
  [
    {
      frame: counties,
      fill: "percent",
      breaks: [4, 6, 8, 10, 12, 15],
      palette: "ylgnbu",
      legend: "Unemployed, %",
    },
    { frame: states, fill: "none", stroke: "white", strokeWidth: 0.9 },
    { frame: airports, size: "flights", fill: "#f2542d", legend: "Departures" },
  ],
  {
    title: "Unemployment by county, and the 40 busiest airports",
    caption: "Data: US Census Bureau, Bureau of Labor Statistics and Bureau of Transportation Statistics",
    projection: "albers-usa",
  },
);
await map.save(process.argv[2] ?? "docs/map.png", { pixelRatio: 1.5 });
