package ecdnasweep.exec.spark;

import java.io.IOException;
import javax.servlet.Filter;
import javax.servlet.FilterChain;
import javax.servlet.ServletRequest;
import javax.servlet.ServletResponse;
import javax.servlet.http.HttpServletResponse;

/**
 * Refuses every web request, when named in {@code spark.ui.filters}. Spark's master and workers
 * always open their pages, which show logs and can end workers, and Spark's own access lists let in
 * whoever gives no name.
 */
public final class ClosedPages implements Filter {
  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain pages)
      throws IOException {
    ((HttpServletResponse) response).sendError(HttpServletResponse.SC_FORBIDDEN);
  }
}
