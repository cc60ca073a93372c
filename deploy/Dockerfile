# Untried: see docs/operating.md. Build from the repository's root.
FROM python:3.11-slim

ENV PYTHONUNBUFFERED=1 AGC_DATA_DIR=/home/agc/data
COPY . /src
RUN pip install --no-cache-dir --constraint /src/constraints.txt /src \
    && rm -r /src \
    && useradd --create-home agc

USER agc
WORKDIR /home/agc
EXPOSE 8000
ENTRYPOINT ["agc-portal"]
CMD ["web", "--host", "0.0.0.0"]
