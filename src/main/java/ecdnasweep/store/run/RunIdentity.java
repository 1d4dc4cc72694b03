package ecdnasweep.store.run;

import ecdnasweep.store.parquet.Column;
import ecdnasweep.store.parquet.Table;
import java.util.List;

/**
 * What a results folder is the result of.
 *
 * @param kind the command that computes it: "run" or "fit"
 * @param job the resolved job as JSON, without its seed
 * @param seedDrawn whether the job left the seed to chance
 */
public record RunIdentity(
    String kind,
    String name,
    String job,
    long seed,
    boolean seedDrawn,
    List<Column> pointColumns,
    List<Table> tables) {}
