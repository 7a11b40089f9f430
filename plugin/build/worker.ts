// The program of a worker thread. `Workers.run` names one of these functions.
import { makeReading, type Reading, type ReadingTask } from "../catalogue/readings/reading.ts";
import { outcomeOf, type Outcome } from "../media/work/workers.ts";
import { runBatch, type Batch, type TaskResult } from "./jobs/tasks.ts";

export function read(task: ReadingTask): Promise<Outcome<Reading>> {
  return outcomeOf(() => makeReading(task));
}

export function make(batch: Batch): Promise<Outcome<TaskResult<unknown>[]>> {
  return outcomeOf(() => runBatch(batch));
}
